#pragma once

#include "core/editing/table_edits.hpp"
#include "core/sim/log.hpp"
#include "views/charts/colour_map.hpp"
#include "views/charts/number_table.hpp"

#include <QAbstractTableModel>

#include <map>

namespace axon::views {

// The patterns by row: a name, a cell for each layer that has a column, a test button and its result.
class PatternRows : public QAbstractTableModel {
    Q_OBJECT

public:
    struct Grid {
        LayerSpec layer;
        size_t column = 0;       // of the table
        std::vector<int> values; // for each unit, its place in a cell, or -1
        ValueRange range;
    };

    static constexpr int nameColumn = 0;

    using QAbstractTableModel::QAbstractTableModel;

    void setPatterns(SharedTable table, const std::vector<LayerSpec>& layers);
    // Adds the rows of a test's log to those that are known; null forgets them all.
    void takeResults(const Log* log);
    // The row of a trial, which a stage or test may have taken from another table: `likely` if that has the
    // name, or else the first that has, or else -1.
    [[nodiscard]] int findRow(const std::string& name, int likely) const;
    // The row of the trial that the window shows, or -1.
    void setCurrentRow(int row);
    [[nodiscard]] int currentRow() const { return currentRow_; }

    [[nodiscard]] const SharedTable& table() const { return table_; }
    [[nodiscard]] const std::vector<Grid>& grids() const { return grids_; }
    // Null for the other columns.
    [[nodiscard]] const Grid* gridAt(int column) const;
    [[nodiscard]] double valueAt(const Grid& grid, int row, int unit) const;
    // The same rows with a column for each unit, for export.
    [[nodiscard]] NumberTable::Contents numbers() const;
    [[nodiscard]] int testColumn() const { return static_cast<int>(grids_.size()) + 1; }
    [[nodiscard]] int resultColumn() const { return testColumn() + 1; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void renameWanted(int row, const QString& name);

private:
    struct Result {
        double err = 0;
        double cosDiff = 0;
    };

    [[nodiscard]] QVariant resultData(int row, int role) const;
    void announce(int firstRow, int lastRow);

    SharedTable table_;
    std::vector<Grid> grids_;
    std::map<int, Result> results_;
    int currentRow_ = -1;
};

} // namespace axon::views
