#pragma once

#include "views/export/sheet.hpp"

#include <QImage>

#include <optional>

class QWidget;

namespace axon::views {

struct Picture {
    QImage image;
    QByteArray svg; // empty unless it is a plot
};

// Both find what a view shows with no help from it. `pointed`, if not null, is the part that the user means.

// Its plot, if that is most of it; the network's scene; or else the whole view.
Picture pictureOf(QWidget& view, const QWidget* pointed);
// From the item model in its property `numbers`, or else from its largest plot or item view.
std::optional<Sheet> numbersOf(const QWidget& view, const QWidget* pointed);
bool hasNumbers(const QWidget& view);

} // namespace axon::views
