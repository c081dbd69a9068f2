#pragma once

#include "views/charts/number_table.hpp"

#include <QWidget>

namespace axon::views {

// A view that can say which numbers to export. One that says nothing exports its largest plot's or item view's.
class DataView : public QWidget {
public:
    using QWidget::QWidget;

    [[nodiscard]] virtual QAbstractItemModel* numbers() const { return nullptr; }

protected:
    // For `numbers` to fill and return.
    [[nodiscard]] NumberTable& numberTable() const { return *numberTable_; }

private:
    NumberTable* numberTable_ = new NumberTable(this);
};

} // namespace axon::views
