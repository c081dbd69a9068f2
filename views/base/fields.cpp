#include "views/base/fields.hpp"

namespace axon::views {

void nameWidget(QWidget* widget, const QString& objectName, const QString& accessibleName, const QString& tip) {
    widget->setObjectName(objectName);
    widget->setAccessibleName(accessibleName);
    widget->setToolTip(tip);
}

QComboBox* makeNarrowList(QWidget* parent, const QString& objectName, const QString& meaning, int letters) {
    auto* list = new QComboBox(parent);
    nameWidget(list, objectName, meaning, meaning);
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    list->setMinimumContentsLength(letters);
    return list;
}

void refill(QComboBox& list, const QStringList& items, const QString& fallback) {
    const QString chosen = items.contains(list.currentText()) ? list.currentText() : fallback;
    list.clear();
    list.addItems(items);
    list.setCurrentIndex(std::max(0, static_cast<int>(items.indexOf(chosen))));
}

} // namespace axon::views
