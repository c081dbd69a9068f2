#pragma once

#include "views/common/theme.hpp"

#include <QStyledItemDelegate>

namespace axon::views {

// For items with check boxes. The style outlines those in a shade of the window's colour, which would not show
// in a dark theme.
class TickDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (isDark(option->palette)) {
            option->palette.setColor(QPalette::Window, option->palette.color(QPalette::Text));
        }
    }
};

} // namespace axon::views
