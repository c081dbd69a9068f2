#pragma once

#include <QBoxLayout>
#include <QWidget>

#include <optional>

namespace axon::views {

// A widget or a layout, and its stretch. With neither, it is empty room that stretches.
struct LayoutItem {
    LayoutItem() = default;
    LayoutItem(QWidget* part, int share = 0) : widget(part), stretch(share) {}
    LayoutItem(QLayout* part, int share = 0) : layout(part), stretch(share) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch = 0;
};
using LayoutItems = std::initializer_list<LayoutItem>;

inline constexpr LayoutItem emptyRoom;
inline constexpr QMargins noMargins;

// `parent` is null for a layout that goes into another. Margins and spacing are the style's unless given.
QBoxLayout* makeRow(QWidget* parent, LayoutItems items, std::optional<QMargins> margins = {}, int spacing = -1);
QBoxLayout* makeColumn(QWidget* parent, LayoutItems items, std::optional<QMargins> margins = {},
                       int spacing = -1);

} // namespace axon::views
