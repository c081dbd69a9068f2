#pragma once

#include "views/charts/artwork.hpp"
#include "views/charts/figure.hpp"

namespace axon::views {

// Both keep the zoom, and leave out the lines that are hidden.
Artwork plotArtwork(const Plot& plot, const PlotView& view = {});
Artwork figureArtwork(const std::shared_ptr<const Figure>& figure, const PlotView& view);

} // namespace axon::views
