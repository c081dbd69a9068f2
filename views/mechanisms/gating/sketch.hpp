#pragma once

#include "core/mechanisms/gating/story.hpp"

#include <QColor>
#include <QPainter>
#include <QString>

namespace axon::views {

// A part of the picture that explains itself, and may lead somewhere.
struct Spot {
    QRectF area;
    QString name; // such as "stripe M1"
    QString tip;
    std::optional<size_t> stripe;  // a click chooses it
    std::optional<int64_t> moment; // and moves the cursor there
};

// What the cards of the gating view draw from and with. Lengths are in pixels of a picture at its usual size.
class Sketch {
public:
    enum Size { Small = 10, Normal = 12, Large = 15 };

    // Text shrinks a little, and is then cut short, to fit its box.
    struct Style {
        QColor ink;
        int size = Normal;
        bool bold = false;
        Qt::Alignment align = Qt::AlignLeft;
    };
    struct Colors {
        QColor text;
        QColor quiet;
        QColor base;
        QColor well; // behind a bar or a cell
        QColor line;
        QColor go;
        QColor noGo;
        QColor thalamus;
        QColor burst;
        QColor dip;
        QColor focus;
        QColor cursor;
    };
    using Key = std::vector<std::pair<QString, QColor>>;

    static Colors colorsOf(const QPalette& palette);

    // Keeps the references.
    Sketch(QPainter& target, const QPalette& palette, const gating::Moment& shown, const gating::Story& told,
           size_t stripe);

    QPainter& painter;
    const gating::Moment& moment;
    const gating::Story& story;
    const size_t focus;
    const Colors colors;
    double flash = 0;           // 1 as dopamine arrives, and fading
    bool showsSelection = true; // the time cursor, and the outline of the stripe in focus
    std::vector<Spot> spots;

    // These two need a circuit with stripes: the ganglia of the stripe in focus.
    [[nodiscard]] size_t gangliaIndex() const { return moment.circuit().stripes[focus].ganglia; }
    [[nodiscard]] const gating::Ganglia& ganglia() const { return moment.circuit().ganglia[gangliaIndex()]; }
    [[nodiscard]] QColor dopamineColor(float level) const { return level < 0 ? colors.dip : colors.burst; }
    [[nodiscard]] QColor tint(const QColor& color, double strength) const;

    // Draws the frame, the title and at its right the key, and returns the room inside.
    QRectF card(const QRectF& area, const QString& title, const Key& key = {});
    void text(const QRectF& box, const QString& words, const Style& style);
    [[nodiscard]] double widthOf(const QString& words, int size, bool bold = false) const;
    void box(const QRectF& area, const QColor& fill, double radius = 3);
    void outline(const QRectF& area, const QColor& ink, double width, double radius = 3);
    void line(QPointF from, QPointF to, const QColor& ink, double width = 1,
              Qt::PenStyle style = Qt::SolidLine);
    void triangle(QPointF centre, double radius, bool pointsUp, const QColor& fill);

private:
    [[nodiscard]] QFont fontOf(int size, bool bold) const;

    QFont font_;
};

// Cuts a slice off the area, and returns it.
QRectF takeTop(QRectF& area, double height, double gap = 0);
QRectF takeBottom(QRectF& area, double height, double gap = 0);
QRectF takeLeft(QRectF& area, double width, double gap = 0);
// One of the equal cells of a grid.
QRectF cellOf(const QRectF& area, int row, int rows, int column, int columns, double gap = 0);

QString twoDecimals(float value);
// "B"; "on" for a lone unit, and empty for nothing.
QString itemLabel(const gating::Stripe& stripe, int item);

} // namespace axon::views
