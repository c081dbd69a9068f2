#pragma once

#include "core/net/shape.hpp"
#include "views/charts/artwork.hpp"

#include <QWidget>

namespace axon::views {

// A unit's incoming weights: for each path a grid in the shape of the sending layer, on one scale of colour.
class WeightPictures : public QWidget, public Drawable {
public:
    struct Picture {
        QString name;
        QString note;
        Shape shape;
        std::vector<float> weights; // by sender; NaN where there is no synapse
        bool inhibits = false;
    };

    explicit WeightPictures(QWidget* parent);

    void setPictures(std::vector<Picture> pictures);
    // Where a picture's grid is painted.
    [[nodiscard]] QRect gridOf(int index) const;
    [[nodiscard]] std::optional<Artwork> artwork() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    [[nodiscard]] QRect tileOf(int index) const;
    [[nodiscard]] QImage imageOf(const Picture& picture) const;
    void paint(QPainter& painter) const;
    void paintKey(QPainter& painter) const;

    std::vector<Picture> pictures_;
    float strongest_ = 1;
    int gridSide_ = 60; // on paper, as large as there is room for
};

} // namespace axon::views
