#include "views/base/layouts.hpp"

namespace axon::views {
namespace {

QBoxLayout* fillBox(QBoxLayout* box, LayoutItems items, std::optional<QMargins> margins, int spacing) {
    if (margins) {
        box->setContentsMargins(*margins);
    }
    box->setSpacing(spacing);
    for (const LayoutItem& item : items) {
        if (item.widget != nullptr) {
            box->addWidget(item.widget, item.stretch);
        } else if (item.layout != nullptr) {
            box->addLayout(item.layout, item.stretch);
        } else {
            box->addStretch();
        }
    }
    return box;
}

} // namespace

QBoxLayout* makeRow(QWidget* parent, LayoutItems items, std::optional<QMargins> margins, int spacing) {
    return fillBox(new QHBoxLayout(parent), items, margins, spacing);
}

QBoxLayout* makeColumn(QWidget* parent, LayoutItems items, std::optional<QMargins> margins, int spacing) {
    return fillBox(new QVBoxLayout(parent), items, margins, spacing);
}

} // namespace axon::views
