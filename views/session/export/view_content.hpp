#pragma once

#include "views/charts/sheet.hpp"

#include <QImage>

#include <filesystem>
#include <optional>

class QWidget;

namespace axon::views {

struct Picture {
    QImage image;
    QByteArray svg; // empty unless it is a plot
};

// What a view shows. `pointed`, if not null, is the part that the user means.

// Its plot, if that is most of it; its own picture or figure; or else the whole view.
Picture pictureOf(QWidget& view, const QWidget* pointed);
// From `DataView::numbers`, or else from its largest plot or item view.
std::optional<Sheet> numbersOf(const QWidget& view, const QWidget* pointed);
bool hasNumbers(const QWidget& view);

// As PNG, whole or not at all. Throws InputError if the file cannot be written.
void savePicture(const QImage& picture, const std::filesystem::path& file);

} // namespace axon::views
