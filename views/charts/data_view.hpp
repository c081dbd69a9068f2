#pragma once

#include "views/charts/number_table.hpp"

#include <QImage>
#include <QWidget>

#include <optional>

namespace axon::views {

class FigureView;

// A view that can say what to export. One that says nothing exports its largest plot or item view.
class DataView : public QWidget {
public:
    using QWidget::QWidget;

    [[nodiscard]] virtual QAbstractItemModel* numbers() const { return nullptr; }
    [[nodiscard]] virtual const FigureView* figureView() const { return nullptr; }
    // For a view that QWidget::grab() would leave blank.
    virtual std::optional<QImage> ownPicture() { return std::nullopt; }

protected:
    // For `numbers` to fill and return.
    [[nodiscard]] NumberTable& numberTable() const { return *numberTable_; }

private:
    NumberTable* numberTable_ = new NumberTable(this);
};

} // namespace axon::views
