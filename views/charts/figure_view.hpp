#pragma once

#include "views/charts/artwork.hpp"
#include "views/charts/figure.hpp"
#include "views/charts/number_table.hpp"

#include <QWidget>

namespace axon::views {

class PlotControls;

// Shows a figure under its title, and reads out what lies under the pointer.
class FigureView : public QWidget, public Drawable {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);

    void setFigure(std::shared_ptr<const Figure> figure);
    // In place of a figure.
    void setMessage(const QString& message);
    void setPicked(std::optional<UnitRef> unit);

    // Both are null while there is a message.
    [[nodiscard]] const Figure* figure() const { return figure_.get(); }
    [[nodiscard]] QAbstractItemModel* numbers() const;
    [[nodiscard]] const QString& message() const { return message_; }
    [[nodiscard]] Figure::Page page() const;
    [[nodiscard]] std::optional<Artwork> artwork() const override;

    [[nodiscard]] QSize minimumSizeHint() const override { return {380, 260}; }

signals:
    void pointedAt(const QString& text);
    void unitClicked(axon::UnitRef unit);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] Figure::Spot spotAt(QPointF position) const;
    [[nodiscard]] QString subtitle() const;
    [[nodiscard]] QRect titleBox() const;
    [[nodiscard]] QRect subtitleBox() const;

    std::shared_ptr<const Figure> figure_;
    NumberTable* numbers_ = new NumberTable(this);
    PlotControls* controls_ = nullptr;
    QString message_;
    std::optional<UnitRef> picked_;
};

} // namespace axon::views
