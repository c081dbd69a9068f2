#pragma once

#include "views/charts/artwork.hpp"
#include "views/session/export/page_setup.hpp"

#include <QImage>

// Puts an artwork on a page, under its title. The setup must have no fault.
namespace axon::views {

// The page in so many pixels, whatever its format.
QImage figureImage(const Artwork& artwork, const PageSetup& setup, QSize pixels);
// On white, at its usual size, with `scale` pixels for each of its own.
QImage figureImage(const Artwork& artwork, int scale);
// The contents of a file of the setup's format.
QByteArray figureBytes(const Artwork& artwork, const PageSetup& setup);
QByteArray pngBytes(const QImage& image);

// The size of the text on the page, which is less than the setup's where the artwork has to shrink.
double shownFontPoints(const Artwork& artwork, const PageSetup& setup);

} // namespace axon::views
