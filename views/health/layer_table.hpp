#pragma once

#include "core/analysis/health_probe.hpp"

#include <QTableWidget>

namespace axon::views {

// The verdict in a sentence, with a caution while the run is young.
QString verdictSentence(const HealthSnapshot& snapshot, size_t layer);

// A row for each layer, the hidden ones first, with each figure above a small line of its trend.
class LayerTable : public QTableWidget {
public:
    enum Column { Name, Judgement, Hogs, Dead, Activity, Drive, Strong, ColumnCount };
    static constexpr int trendRole = Qt::UserRole; // a QPolygonF of epochs and values

    explicit LayerTable(QWidget* parent);

    void present(const Model& model, const HealthReading& reading);
    [[nodiscard]] size_t layerAt(int row) const { return layers_.at(row); }
    // -1 if there is none.
    [[nodiscard]] int rowOf(size_t layer) const;

private:
    QTableWidgetItem& cell(int row, int column);
    void presentVerdict(int row, const HealthSnapshot& now);

    std::vector<size_t> layers_;
};

} // namespace axon::views
