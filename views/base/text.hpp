#pragma once

#include <QString>
#include <QStringList>

#include <filesystem>
#include <functional>
#include <string_view>

class QLabel;
class QWidget;

namespace axon::views {

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

// The text of each item, such as its `&LayerSpec::name`.
template <class Items, class TextOf = std::identity>
QStringList toQtList(const Items& items, TextOf textOf = {}) {
    QStringList list;
    for (const auto& item : items) {
        list << toQt(std::invoke(textOf, item));
    }
    return list;
}

std::filesystem::path toPath(const QString& file);

// Four significant digits; empty for NaN.
QString numberText(double value);
// "35%"; empty for NaN.
QString percentText(double share);
// With its digits in groups of three.
QString countText(size_t count);

// What was typed for a list, as the model holds it: "[a, b]" becomes "a,b".
std::string typedList(QString text);

// Qt reads tooltips as rich text. This one shows `text` as it is, wrapped.
QString plainTooltip(const QString& text);
// Menus and buttons read "&" as the mark of a key.
QString plainMenuText(QString text);
// A label that never reads its text as markup.
QLabel* plainLabel(QWidget* parent, const QString& objectName = {});
// The same for a sentence, in which a long word does not widen the window.
QLabel* wrappingLabel(QWidget* parent, const QString& objectName = {});

} // namespace axon::views
