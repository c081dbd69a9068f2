#pragma once

#include "core/experiments/diagnosis.hpp"
#include "views/session/export/exporter.hpp"

#include <QWidget>

#include <array>

class QTreeWidget;

namespace axon::views {

class PlotWidget;

// The ranked remedies under the unchanged model, and the chosen one's curves before and after.
class Findings : public QWidget {
    Q_OBJECT

public:
    explicit Findings(QWidget* parent);

    void setDiagnosis(const Diagnosis& diagnosis);
    // Null if there is none.
    [[nodiscard]] const TriedRemedy* chosen() const;
    void copyTable() const;
    [[nodiscard]] std::vector<Exporter::View> parts() const;

signals:
    void chosenChanged();

private:
    void addRow(const QStringList& words, const Outcome& outcome);
    void plot();

    Diagnosis diagnosis_;
    QTreeWidget* table_;
    std::array<PlotWidget*, 3> plots_{};
};

} // namespace axon::views
