#include "views/mechanisms/gating/cards.hpp"

#include "views/base/text.hpp"

#include <algorithm>
#include <functional>

namespace axon::views {
namespace {

using gating::Stripe;
using gating::StripeState;

// The maintenance columns and the output columns under their headings, with row 0 at the bottom as in the
// network's picture.
void forEachCell(Sketch& sketch, QRectF area, const std::function<void(size_t, const QRectF&)>& draw) {
    const gating::Ganglia& ganglia = sketch.ganglia();
    const int maintenance = ganglia.columns - ganglia.outputColumns;
    const double divide = maintenance > 0 && ganglia.outputColumns > 0 ? 8 : 0;
    const double width = (area.width() - divide) / ganglia.columns;
    const double gap = width > 30 && area.height() / ganglia.rows > 16 ? 3 : 1;
    const auto side = [&](const QString& heading, int first, int columns) {
        QRectF own = takeLeft(area, width * columns, divide);
        sketch.text(takeTop(own, 12, 2), heading,
                    {sketch.colors.quiet, Sketch::Small, false, Qt::AlignHCenter});
        for (int place = 0; place < ganglia.rows * columns; ++place) {
            const int row = place / columns;
            const size_t stripe = ganglia.firstStripe + row * ganglia.columns + first + place % columns;
            const QRectF cell =
                cellOf(own, ganglia.rows - 1 - row, ganglia.rows, place % columns, columns, gap);
            draw(stripe, cell);
            if (stripe == sketch.focus && sketch.showsSelection) {
                sketch.outline(cell, sketch.colors.focus, 1.3);
            }
        }
    };
    if (maintenance > 0) {
        side(QObject::tr("Maintenance"), 0, maintenance);
    }
    if (ganglia.outputColumns > 0) {
        side(QObject::tr("Output"), maintenance, ganglia.outputColumns);
    }
}

void drawBar(Sketch& sketch, const QRectF& track, float value, const QColor& color) {
    const double radius = std::min(2.0, track.height() / 2);
    sketch.box(track, sketch.tint(sketch.colors.text, 0.09), radius);
    QRectF filled = track;
    filled.setWidth(track.width() * std::clamp(value, 0.0F, 1.0F));
    sketch.box(filled, color, radius);
}

void drawBars(Sketch& sketch, const QRectF& area, const StripeState& state, bool isLabelled) {
    const Sketch::Colors& colors = sketch.colors;
    const std::array names{QObject::tr("Go"), QObject::tr("NoGo"), toQt(sketch.ganglia().signal)};
    const std::array values{state.go, state.noGo, state.thalamus};
    const std::array inks{colors.go, colors.noGo, colors.thalamus};
    for (int bar = 0; bar < 3; ++bar) {
        QRectF track = cellOf(area, bar, 3, 0, 1, isLabelled ? 4 : 1.5);
        if (isLabelled) {
            sketch.text(takeLeft(track, 46), names.at(bar), {colors.text, 11});
            const QRectF rest = takeLeft(track, track.width() - 30);
            sketch.text(track, twoDecimals(values.at(bar)), {colors.text, 11, false, Qt::AlignRight});
            const double height = std::min(rest.height(), 14.0);
            track = {rest.left(), rest.center().y() - height / 2, rest.width(), height};
        }
        drawBar(sketch, track, values.at(bar), inks.at(bar));
        if (bar == 2) {
            const double x = track.left() + track.width() * std::clamp(sketch.ganglia().threshold, 0.0F, 1.0F);
            sketch.line({x, track.top() - 2}, {x, track.bottom() + 2}, colors.text, 1.5);
        }
    }
}

void drawStripe(Sketch& sketch, size_t index, const QRectF& cell) {
    const Sketch::Colors& colors = sketch.colors;
    const Stripe& stripe = sketch.moment.circuit().stripes[index];
    const StripeState& state = sketch.moment.state(index);
    const gating::Happening* decision = gating::lastDecision(*sketch.moment.trial, index, sketch.moment.cycle);
    const StripeState& then = decision == nullptr ? state : sketch.moment.trial->state(index, decision->cycle);
    const bool gated = decision != nullptr && then.gateAct > 0;
    const bool isTiny = cell.width() < 44 || cell.height() < 15;
    sketch.box(cell, sketch.tint(colors.go, gated ? (isTiny ? 1 : 0.2) : 0));

    QString verdict = QObject::tr("not decided yet");
    if (decision != nullptr) {
        verdict = (gated ? QObject::tr("Go: %1 at cycle %2") : QObject::tr("NoGo: %1 at cycle %2"))
                      .arg(twoDecimals(then.decided))
                      .arg(decision->cycle);
    }
    sketch.spots.push_back({cell, "stripe " + toQt(stripe.tag),
                            QObject::tr("%1\nNow: Go %2, NoGo %3, %7 %4\n%5 (ActG); GateAct %6")
                                .arg(toQt(stripe.name), twoDecimals(state.go), twoDecimals(state.noGo),
                                     twoDecimals(state.thalamus), verdict, twoDecimals(then.gateAct),
                                     toQt(sketch.ganglia().signal)),
                            index});
    if (isTiny) {
        return;
    }
    if (cell.width() >= 116 && cell.height() >= 70) {
        const double side = cell.width() >= 150 ? 8 : 4;
        QRectF inside = cell.adjusted(side, 4, -side, -7);
        QRectF head = takeTop(inside, 18, 3);
        sketch.text(takeLeft(head, sketch.widthOf(toQt(stripe.tag), Sketch::Normal, true) + 4),
                    toQt(stripe.tag), {colors.text, Sketch::Normal, true});
        const QString outcome =
            decision == nullptr ? verdict
                                : (gated ? QObject::tr("gated at cycle %1") : QObject::tr("shut at cycle %1"))
                                      .arg(decision->cycle);
        sketch.text(head, outcome, {gated ? colors.text : colors.quiet, 11, gated, Qt::AlignRight});
        drawBars(sketch, inside, state, true);
        return;
    }
    QRectF inside = cell.adjusted(4, 3, -4, -3);
    QRectF head = takeLeft(inside, 25, 1);
    if (decision != nullptr && head.height() >= 19) {
        sketch.text(takeBottom(head, head.height() / 2), twoDecimals(then.decided),
                    {gated ? colors.text : colors.quiet, 9});
    }
    sketch.text(head, toQt(stripe.tag), {colors.text, Sketch::Small, gated});
    drawBars(sketch, inside, state, false);
}

QString ageText(const StripeState& state) {
    if (state.age == 0) {
        return QObject::tr("just gated");
    }
    return state.age < 0 ? QObject::tr("empty") : QObject::tr("age %1").arg(state.age);
}

void drawTile(Sketch& sketch, const QRectF& tile, const QString& item, bool isKept) {
    const Sketch::Colors& colors = sketch.colors;
    const bool isFilled = isKept && !item.isEmpty();
    sketch.box(tile, isFilled ? colors.go : colors.base);
    if (!isFilled) {
        sketch.outline(tile, colors.line, 1);
    }
    const int size = std::clamp(static_cast<int>(std::min(tile.height(), tile.width()) * 0.62), 9, 26);
    sketch.text(tile, item, {isFilled ? colors.base : colors.text, size, isKept, Qt::AlignHCenter});
}

void drawContents(Sketch& sketch, size_t index, const QRectF& cell) {
    const Sketch::Colors& colors = sketch.colors;
    const Stripe& stripe = sketch.moment.circuit().stripes[index];
    const StripeState& state = sketch.moment.state(index);
    const QString offered = itemLabel(stripe, state.offered);
    const QString held = itemLabel(stripe, state.held);
    const bool isTiny = cell.width() < 44 || cell.height() < 15;
    sketch.box(cell, isTiny && !held.isEmpty() ? colors.go : colors.well);
    const QString nothing = QObject::tr("nothing");
    sketch.spots.push_back(
        {cell, "memory " + toQt(stripe.tag),
         QObject::tr("%1\nThe superficial layer offers %2\nThe deep layer holds %3\nGateCnt %4")
             .arg(toQt(stripe.name), offered.isEmpty() ? nothing : offered, held.isEmpty() ? nothing : held,
                  QString::number(state.age)),
         index});
    if (isTiny) {
        if (cell.height() >= 10 && cell.width() >= 10) {
            sketch.text(cell, held, {colors.base, 9, true, Qt::AlignHCenter});
        }
        return;
    }
    const Sketch::Style note{colors.quiet, Sketch::Small, false, Qt::AlignHCenter};
    if (cell.width() >= 80 && cell.height() >= 70) {
        const double width = std::min(cell.width() - 14, 150.0);
        QRectF inside(cell.center().x() - width / 2, cell.top() + 3, width, cell.height() - 6);
        const QRectF head = takeTop(inside, 15, 1);
        const QRectF foot = takeBottom(inside, 15, 1);
        const auto half = [](const QRectF& whole, int side) { return cellOf(whole, 0, 1, side, 2, 12); };
        sketch.text(half(head, 0), QObject::tr("offered"), note);
        sketch.text(half(head, 1), stripe.isOutput ? QObject::tr("let out") : QObject::tr("kept"), note);
        drawTile(sketch, half(inside, 0), offered, false);
        drawTile(sketch, half(inside, 1), held, true);
        sketch.text(inside, "›", {colors.quiet, Sketch::Large, false, Qt::AlignHCenter});
        sketch.text(half(foot, 1).adjusted(-6, 0, 6, 0), ageText(state), note);
        return;
    }
    const QRectF inside = cell.adjusted(3, 3, -1, -3);
    drawTile(sketch, cellOf(inside, 0, 1, 0, 3, 2), offered, false);
    drawTile(sketch, cellOf(inside, 0, 1, 1, 3, 2), held, true);
    sketch.text(cellOf(inside, 0, 1, 2, 3, 2), state.age < 0 ? QString() : QString::number(state.age), note);
}

} // namespace

void drawStripes(Sketch& sketch, const QRectF& area) {
    const Sketch::Colors& colors = sketch.colors;
    const Sketch::Key key{{QObject::tr("Go"), colors.go},
                          {QObject::tr("NoGo"), colors.noGo},
                          {toQt(sketch.ganglia().signal), colors.thalamus},
                          {QObject::tr("| gates at %1").arg(numberText(sketch.ganglia().threshold)), {}}};
    forEachCell(sketch, sketch.card(area, QObject::tr("Basal ganglia"), key),
                [&](size_t stripe, const QRectF& cell) { drawStripe(sketch, stripe, cell); });
}

void drawMemory(Sketch& sketch, const QRectF& area) {
    forEachCell(sketch,
                sketch.card(area, QObject::tr("Prefrontal cortex"), {{QObject::tr("offered, kept, age"), {}}}),
                [&](size_t stripe, const QRectF& cell) { drawContents(sketch, stripe, cell); });
}

} // namespace axon::views
