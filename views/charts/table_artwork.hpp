#pragma once

#include "views/charts/artwork.hpp"

class QAbstractItemView;

namespace axon::views {

// The texts of a table, tree or list, in the order in which it shows them. Rows that the page has no room for
// are counted in a last line. Its legend is the headings. None if it has no text.
std::optional<Artwork> tableArtwork(const QAbstractItemView& view);

// The height of the headings and of each row.
inline constexpr int tableRowHeight = 17;

} // namespace axon::views
