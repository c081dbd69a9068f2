#pragma once

#include "views/charts/artwork.hpp"
#include "views/charts/sheet.hpp"

#include <QImage>

#include <filesystem>
#include <optional>

class QWidget;

namespace axon::views {

// What a view shows. `pointed`, if not null, is the part that the user means.

// Each of its drawings and tables, the one meant or else the main one first. A view with no drawing also gives
// a screenshot of itself, so there is always one.
std::vector<Artwork> artworksOf(QWidget& view, const QWidget* pointed = nullptr);
// From `DataView::numbers`, or else from its largest plot or item view.
std::optional<Sheet> numbersOf(const QWidget& view, const QWidget* pointed);
bool hasNumbers(const QWidget& view);

// As PNG, whole or not at all. Throws InputError if the file cannot be written.
void savePicture(const QImage& picture, const std::filesystem::path& file);

} // namespace axon::views
