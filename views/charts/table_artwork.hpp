#pragma once

#include "views/charts/artwork.hpp"

class QAbstractItemView;

namespace axon::views {

// What a model gives for `cellGridRole`, for a cell that its view paints as a grid of units.
struct CellGrid {
    QSize size;
    std::vector<float> strengths; // as a ColourMap takes them, row by row from the top; NaN for none
};
inline constexpr int cellGridRole = Qt::UserRole + 100;

// The texts and grids of a table, tree or list, in the order in which it shows them. Rows that the page has no
// room for are counted in a last line. Its legend is the headings. None if it has no text.
std::optional<Artwork> tableArtwork(const QAbstractItemView& view);

// The height of the headings and of each row. Rows with grids grow if there is room.
inline constexpr int tableRowHeight = 17;

} // namespace axon::views
