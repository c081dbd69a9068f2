#include "views/mechanisms/gating/cards.hpp"

#include "views/base/text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace axon::views {
namespace {

using gating::SynapseTable;

float largestSize(const std::vector<float>& values, float least) {
    for (const float value : values) {
        least = std::max(least, std::abs(value));
    }
    return least;
}

QString signedLabel(float value) {
    return toQt(gating::signedText(value));
}

QString changeText(const SynapseTable& table, size_t cell) {
    if (table.changes.empty() || table.changes[cell] == 0) {
        return {};
    }
    const float change = table.changes[cell];
    if (table.changesAreFinal) {
        return QObject::tr("\nDopamine changes it by %1 before the next trial").arg(numberText(change));
    }
    return change > 0 ? QObject::tr("\nThis dopamine will raise it")
                      : QObject::tr("\nThis dopamine will lower it");
}

// Senders by stripes, with whichever there are more of running across.
class Grid {
public:
    struct Cell {
        size_t index = 0; // in a SynapseTable
        size_t stripe = 0;
        QString sender;
        QRectF area;
    };

    Grid(Sketch& sketch, const QRectF& area)
        : sketch_(sketch), ganglia_(sketch.ganglia()), body_(area),
          stripesRunAcross_(ganglia_.stripeCount() > ganglia_.senders.size()) {
        for (size_t stripe = 0; stripe < ganglia_.stripeCount(); ++stripe) {
            order_.push_back(ganglia_.firstStripe + stripe);
        }
        std::ranges::stable_sort(order_, {}, [this](size_t stripe) { return stripes()[stripe].isOutput; });
        double width = 0;
        for (int row = 0; row < rows(); ++row) {
            width = std::max(width, sketch.widthOf(labelOf(row, !stripesRunAcross_), Sketch::Small, true));
        }
        side_ = takeLeft(body_, std::min(width + 1, 60.0), 3);
        head_ = takeTop(body_, 12, 1);
    }

    void draw(const std::function<void(const Cell&)>& drawCell) {
        const double gap = std::min(body_.width() / columns(), body_.height() / rows()) > 6 ? 1.5 : 0;
        for (int place = 0; place < std::ssize(order_); ++place) {
            for (int sender = 0; sender < std::ssize(ganglia_.senders); ++sender) {
                const auto [row, column] =
                    stripesRunAcross_ ? std::pair(sender, place) : std::pair(place, sender);
                drawCell({sender * order_.size() + order_[place] - ganglia_.firstStripe, order_[place],
                          toQt(ganglia_.senders[sender]), cellOf(body_, row, rows(), column, columns(), gap)});
            }
        }
        drawLabels(rows(), !stripesRunAcross_, body_.height() / 9, [&](int row) {
            return cellOf({side_.left(), body_.top(), side_.width(), body_.height()}, row, rows(), 0, 1, gap);
        });
        drawLabels(columns(), stripesRunAcross_, body_.width() / 15,
                   [&](int column) { return cellOf(head_, 0, 1, column, columns()); });
    }

private:
    [[nodiscard]] const std::vector<gating::Stripe>& stripes() const {
        return sketch_.moment.circuit().stripes;
    }
    [[nodiscard]] int rows() const {
        return static_cast<int>(stripesRunAcross_ ? ganglia_.senders.size() : order_.size());
    }
    [[nodiscard]] int columns() const {
        return static_cast<int>(stripesRunAcross_ ? order_.size() : ganglia_.senders.size());
    }
    [[nodiscard]] QString labelOf(int place, bool ofStripe) const {
        return toQt(ofStripe ? stripes()[order_[place]].tag : ganglia_.senders[place]);
    }

    // If they would crowd, only the stripe in focus is named.
    void drawLabels(int count, bool ofStripes, double room, const std::function<QRectF(int)>& placeOf) {
        for (int place = 0; place < count; ++place) {
            const bool isFocus = ofStripes && order_[place] == sketch_.focus;
            if (count <= room || isFocus) {
                const double more = count <= room ? 0 : std::max(0.0, 14 - placeOf(place).width() / 2);
                sketch_.text(placeOf(place).adjusted(-more, 0, more, 0), labelOf(place, ofStripes),
                             {isFocus ? sketch_.colors.focus : sketch_.colors.text, Sketch::Small, isFocus,
                              Qt::AlignHCenter});
            }
        }
    }

    Sketch& sketch_;
    const gating::Ganglia& ganglia_;
    QRectF body_;
    bool stripesRunAcross_;
    std::vector<size_t> order_;
    QRectF side_;
    QRectF head_;
};

// Returns whether there was room for the number.
bool drawValue(Sketch& sketch, const QRectF& area, const QRectF& words, float value, float scale) {
    const Sketch::Colors& colors = sketch.colors;
    const bool hasRoom = words.width() >= 32 && words.height() >= 10;
    sketch.box(
        area,
        sketch.tint(value > 0 ? colors.go : colors.noGo, (hasRoom ? 0.55 : 0.9) * std::abs(value) / scale), 2);
    if (hasRoom) {
        sketch.text(words, signedLabel(value),
                    {std::abs(value) < 0.0005F ? colors.quiet : colors.text, 11, false, Qt::AlignHCenter});
    }
    return hasRoom;
}

QColor pulseColor(const Sketch& sketch) {
    return sketch.dopamineColor(sketch.moment.trial->dopamineAt(sketch.moment.cycle).level);
}

void drawPulse(Sketch& sketch, const QRectF& area) {
    QColor glow = pulseColor(sketch);
    sketch.outline(area.adjusted(0.5, 0.5, -0.5, -0.5), glow, area.height() > 16 ? 2 : 1.2, 2);
    glow.setAlphaF(static_cast<float>(0.8 * sketch.flash));
    sketch.box(area, glow, 2);
}

void addSpot(Sketch& sketch, Spot spot) {
    if (spot.area.width() >= 3 && spot.area.height() >= 3) {
        sketch.spots.push_back(std::move(spot));
    }
}

void drawWeight(Sketch& sketch, const SynapseTable& table, const Grid::Cell& cell, float scale,
                float largestChange) {
    const gating::Stripe& stripe = sketch.moment.circuit().stripes[cell.stripe];
    const float change = table.changes.empty() ? 0 : table.changes[cell.index];
    const bool changes = std::abs(change) > 0.05F * largestChange;
    QRectF rest = cell.area;
    const bool isWide = rest.width() >= 96;
    const bool tellsChange = changes && isWide && table.changesAreFinal;
    const QRectF words =
        takeLeft(rest, rest.width() - (tellsChange ? 54 : (changes && rest.width() >= 46 ? 14 : 0)));
    const bool hasNumber = drawValue(sketch, cell.area, words, table.weights[cell.index], scale);
    if (changes) {
        drawPulse(sketch, cell.area);
        const QPointF centre = hasNumber && rest.width() > 0 ? takeLeft(rest, 10).center() : cell.area.center();
        if (!hasNumber || words.width() < cell.area.width()) {
            sketch.triangle(centre, std::min(4.0, cell.area.height() / 3), change > 0, sketch.colors.text);
        }
        if (tellsChange) {
            sketch.text(rest, QString::number(std::abs(change), 'f', 4), {sketch.colors.text, Sketch::Small});
        }
    }
    addSpot(sketch, {cell.area, QString("weight %1 %2").arg(cell.sender, toQt(stripe.tag)),
                     QObject::tr("%1 on %2\nGo minus NoGo weight %3%4")
                         .arg(toQt(stripe.name), cell.sender, signedLabel(table.weights[cell.index]),
                              changeText(table, cell.index)),
                     cell.stripe});
}

void drawTrace(Sketch& sketch, const SynapseTable& table, const Grid::Cell& cell, float scale) {
    const gating::Stripe& stripe = sketch.moment.circuit().stripes[cell.stripe];
    for (const int side : {0, 1}) {
        const size_t place = 2 * cell.index + side;
        const QRectF half = cellOf(cell.area, 0, 1, side, 2, cell.area.width() > 40 ? 0.5 : 0);
        drawValue(sketch, half, half, table.traces[place], scale);
        const gating::Origin& origin = table.origins[place];
        const QString pathway = side == 0 ? "Go" : "NoGo";
        QString tip = QObject::tr("%1 on %2\nTrace (Tr) of the %3 synapse %4")
                          .arg(toQt(stripe.name), cell.sender, pathway, signedLabel(table.traces[place]));
        if (origin.moment != 0) {
            tip += QObject::tr("\nLaid %1, when it %2. A click goes back to that decision.")
                       .arg(toQt(gating::agoText(gating::trialsSince(origin, *sketch.moment.trial))),
                            origin.gated ? QObject::tr("gated") : QObject::tr("did not gate"));
        }
        addSpot(sketch, {half, QString("trace %1 %2 %3").arg(cell.sender, toQt(stripe.tag), pathway), tip,
                         cell.stripe, origin.moment != 0 ? std::optional(origin.moment) : std::nullopt});
    }
    const auto& credit = sketch.story.credit;
    if (credit && credit->stripe == cell.stripe &&
        credit->sender == cell.index / sketch.ganglia().stripeCount()) {
        drawPulse(sketch, cell.area);
    }
}

} // namespace

void drawWeights(Sketch& sketch, const QRectF& area) {
    const SynapseTable& table = sketch.moment.tables()[sketch.gangliaIndex()];
    const float largestChange = largestSize(table.changes, 0);
    const Sketch::Key key = largestChange > 0 ? Sketch::Key{{QObject::tr("▲▼ changed by dopamine"), {}}}
                                              : Sketch::Key{{QObject::tr("gate"), sketch.colors.go},
                                                            {QObject::tr("hold back"), sketch.colors.noGo}};
    const QRectF inside = sketch.card(area, QObject::tr("Go − NoGo weight"), key);
    if (table.weights.empty()) {
        sketch.text(inside, QObject::tr("No path into the striatum learns from dopamine."),
                    {sketch.colors.quiet});
        return;
    }
    const float scale = largestSize(table.weights, 0.3F);
    Grid(sketch, inside).draw([&](const Grid::Cell& cell) {
        drawWeight(sketch, table, cell, scale, largestChange);
    });
}

void drawTraces(Sketch& sketch, const QRectF& area) {
    const SynapseTable& table = sketch.moment.tables()[sketch.gangliaIndex()];
    const QRectF inside =
        sketch.card(area, QObject::tr("Trace, Go | NoGo"),
                    {{QObject::tr("gated"), sketch.colors.go}, {QObject::tr("did not"), sketch.colors.noGo}});
    const float scale = largestSize(table.traces, 0.5F);
    Grid(sketch, inside).draw([&](const Grid::Cell& cell) { drawTrace(sketch, table, cell, scale); });
}

void drawPredictors(Sketch& sketch, const QRectF& area) {
    const Sketch::Colors& colors = sketch.colors;
    const SynapseTable& table = sketch.moment.tables().back();
    const float largestChange = largestSize(table.changes, 1e-3F);
    QRectF inside =
        sketch.card(area, QObject::tr("The reward that each input predicts"),
                    {{QObject::tr("weight"), colors.thalamus}, {QObject::tr("▲▼ changed by dopamine"), {}}});
    takeLeft(inside, 36);
    const QRectF names = takeBottom(inside, 13, 1);
    takeTop(inside, 22);
    const int count = static_cast<int>(table.weights.size());
    const float scale = largestSize(table.weights, 1);
    const bool hasNegative = std::ranges::any_of(table.weights, [](float weight) { return weight < -0.02F; });
    const double zero = hasNegative ? inside.center().y() : inside.bottom();
    sketch.line({inside.left(), zero}, {inside.right(), zero}, colors.line);
    for (int unit = 0; unit < count; ++unit) {
        const QRectF column = cellOf(inside, 0, 1, unit, count, count > 100 ? 0 : 2);
        const QString name = toQt(sketch.moment.circuit().predictors[unit]);
        const float weight = table.weights[unit];
        const double tip = zero - (zero - inside.top()) * weight / scale;
        const double margin = column.width() * 0.15;
        sketch.box(
            QRectF(QPointF(column.left() + margin, tip), QPointF(column.right() - margin, zero)).normalized(),
            colors.thalamus, 1);
        const double top = std::min(tip, zero);
        if (column.width() >= 22) {
            const Sketch::Style style{colors.text, Sketch::Small, false, Qt::AlignHCenter};
            sketch.text(cellOf(names, 0, 1, unit, count, 2), name.section(' ', -1), style);
            sketch.text({column.left(), top - 13, column.width(), 12},
                        std::abs(weight) < 0.005F ? "" : twoDecimals(weight), style);
        }
        if (!table.changes.empty() && std::abs(table.changes[unit]) > 0.5F * largestChange) {
            sketch.triangle({column.center().x(), top - 19}, 5 + 3 * sketch.flash, table.changes[unit] > 0,
                            pulseColor(sketch));
        }
        addSpot(sketch,
                {column, "predictor " + name,
                 QObject::tr("%1: weight %2%3").arg(name, twoDecimals(weight), changeText(table, unit))});
    }
}

} // namespace axon::views
