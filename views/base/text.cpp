#include "views/base/text.hpp"

#include <QFile>
#include <QLabel>
#include <QLocale>

#include <cmath>

namespace axon::views {

std::filesystem::path toPath(const QString& file) {
    return QFile::encodeName(file).toStdString();
}

QString numberText(double value) {
    if (std::isnan(value)) {
        return {};
    }
    const bool isCount = value == std::round(value) && std::abs(value) < 1e12;
    return isCount ? QString::number(static_cast<qint64>(value)) : QString::number(value, 'g', 4);
}

QString percentText(double share) {
    return std::isnan(share) ? QString() : QString::number(100 * share, 'f', 0) + '%';
}

QString countText(size_t count) {
    return QLocale(QLocale::English).toString(static_cast<qulonglong>(count));
}

QString plainTooltip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

QLabel* plainLabel(QWidget* parent, const QString& objectName) {
    auto* label = new QLabel(parent);
    label->setObjectName(objectName);
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* wrappingLabel(QWidget* parent, const QString& objectName) {
    QLabel* label = plainLabel(parent, objectName);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

std::string typedList(QString text) {
    return text.remove('[')
        .remove(']')
        .remove('"')
        .simplified()
        .replace(", ", ",")
        .replace(" ,", ",")
        .toStdString();
}

} // namespace axon::views
