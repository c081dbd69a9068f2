#include "views/network/net_numbers.hpp"

#include "views/base/text.hpp"

#include <cmath>

namespace axon::views {

void NetNumbers::show(std::shared_ptr<const Frame> frame) {
    beginResetModel();
    frame_ = std::move(frame);
    endResetModel();
}

int NetNumbers::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !frame_ ? 0 : static_cast<int>(frame_->outline->neuronCount());
}

int NetNumbers::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || !frame_ ? 0 : 5;
}

QVariant NetNumbers::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || role != Qt::DisplayRole) {
        return {};
    }
    const auto& layers = frame_->outline->model.layers;
    size_t layer = 0;
    int unit = index.row();
    while (unit >= layers[layer].shape.size()) {
        unit -= layers[layer++].shape.size();
    }
    const Shape& shape = layers[layer].shape;
    const float value = frame_->values[layer][unit];
    const QVariantList row{toQt(layers[layer].name), unit, shape.pictureRowOf(unit),
                           shape.pictureColumnOf(unit), std::isnan(value) ? QVariant() : QVariant(value)};
    return row.value(index.column());
}

QVariant NetNumbers::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || !frame_) {
        return {};
    }
    return QStringList{"Layer", "Unit", "Row", "Column", toQt(frame_->watch.variable)}.value(section);
}

} // namespace axon::views
