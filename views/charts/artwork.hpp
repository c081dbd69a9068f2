#pragma once

#include "views/charts/plot.hpp"

#include <QPalette>
#include <QSizeF>

#include <functional>

class QPainter;

namespace axon::views {

// The words and ranges of an exported figure, which the user may change.
struct Captions {
    struct Axis {
        QString name; // for the form, such as "Across"
        QString label;
        std::optional<Interval> range;      // none if it cannot be chosen
        std::optional<Interval> heldCycles; // of an axis that can show only these, and only whole ones
    };

    QString title;
    QString note; // under the title
    std::vector<Axis> axes;
    QStringList legend;
};

// What a view showed at one moment, without selection marks. It owns what it draws from.
struct Artwork {
    // The font's size on every page. A page with larger text is a smaller one, scaled up.
    static constexpr int textPixels = 12;

    QString name; // among the parts of one view
    Captions captions;
    // Fills the size from (0, 0), in the painter's font. The title and the note are painted for it.
    std::function<void(QPainter&, QSizeF, const QPalette&, const Captions&)> paint;
    QSizeF least{0, 0}; // in less room it shrinks as a whole, text and all
    QSize usual;        // for a copy, whose size nobody chooses
};

// A widget that can be exported as a drawing.
class Drawable {
public:
    virtual ~Drawable() = default;
    // None while it has nothing to show.
    [[nodiscard]] virtual std::optional<Artwork> artwork() const = 0;
};

} // namespace axon::views
