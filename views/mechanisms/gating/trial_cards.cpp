#include "views/mechanisms/gating/cards.hpp"

#include "views/base/text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace axon::views {
namespace {

using gating::Dopamine;
using gating::StripeState;

QString rewardText(const Dopamine& dopamine) {
    return dopamine.reward ? QObject::tr("reward %1").arg(toQt(gating::rewardText(*dopamine.reward)))
                           : QObject::tr("no reward given");
}

QString predictionText(const Dopamine& dopamine) {
    const float prediction = dopamine.prediction.value_or(0);
    return dopamine.looksAhead && prediction <= -0.005F
               ? QObject::tr("%1 more expected later").arg(twoDecimals(-prediction))
               : QObject::tr("predicted %1").arg(twoDecimals(prediction));
}

// The cycles of the shown trial, from left to right.
class Timeline {
public:
    Timeline(Sketch& sketch, QRectF area) : sketch_(sketch), trial_(*sketch.moment.trial) {
        labels_ = takeLeft(area, 24, 3);
        area.setRight(area.right() - 4);
        axis_ = takeBottom(area, 12, 1);
        if (hasStripes()) {
            heads_ = takeTop(area, 11, 1);
            activity_ = takeTop(area, area.height() * 0.68, 4);
        }
        dopamine_ = area;
    }

    void draw() {
        drawGround();
        if (hasStripes()) {
            drawMarks();
        }
        if (!sketch_.moment.hasBegun) {
            return;
        }
        if (hasStripes()) {
            drawActivity();
        }
        drawSignal();
        if (sketch_.showsSelection) {
            const double x = xOf(sketch_.moment.cycle);
            sketch_.line({x, top()}, {x, dopamine_.bottom()}, sketch_.colors.cursor, 1.6);
        }
        addSpots();
    }

private:
    [[nodiscard]] bool hasStripes() const { return !trial_.circuit->stripes.empty(); }
    [[nodiscard]] double top() const { return hasStripes() ? activity_.top() : dopamine_.top(); }
    [[nodiscard]] double xOf(double cycle) const {
        return dopamine_.left() + dopamine_.width() * cycle / std::max(1, trial_.circuit->cycles - 1);
    }
    [[nodiscard]] double yOf(float activity) const {
        return activity_.bottom() - activity_.height() * std::clamp(activity, 0.0F, 1.0F);
    }

    void label(const QRectF& lane, double x, const QString& words, const QColor& ink) {
        const double width = sketch_.widthOf(words, 9) + 1;
        const double left = std::min(x - width / 2, dopamine_.right() + 8 - width);
        sketch_.text({left, lane.top(), width, lane.height()}, words, {ink, 9});
    }
    void sideLabel(double y, const QString& words) {
        sketch_.text({labels_.left(), y - 6, labels_.width(), 12}, words,
                     {sketch_.colors.quiet, 9, false, Qt::AlignRight});
    }

    void drawGround() {
        const Sketch::Colors& colors = sketch_.colors;
        const int plus = trial_.circuit->minusCycles;
        if (plus < trial_.circuit->cycles) {
            sketch_.box(QRectF(QPointF(xOf(plus), top()), dopamine_.bottomRight()), colors.well, 0);
            label(axis_, xOf(plus), QString::number(plus), colors.quiet);
            if (!hasStripes()) {
                label(axis_, dopamine_.right(), QString::number(trial_.circuit->cycles - 1), colors.quiet);
            }
        }
        label(axis_, xOf(0), "0", colors.quiet);
        const double zero = dopamine_.center().y();
        sketch_.line({dopamine_.left(), zero}, {dopamine_.right(), zero}, colors.line);
        sideLabel(zero, QObject::tr("DA"));
    }

    void drawMarks() {
        const Sketch::Colors& colors = sketch_.colors;
        const gating::Ganglia& ganglia = sketch_.ganglia();
        sketch_.line(activity_.bottomLeft(), activity_.bottomRight(), colors.line);
        const double threshold = yOf(ganglia.threshold);
        sketch_.line({activity_.left(), threshold}, {activity_.right(), threshold}, colors.quiet, 1,
                     Qt::DashLine);
        sideLabel(threshold, numberText(ganglia.threshold));
        if (threshold - activity_.top() > 12) {
            sideLabel(activity_.top() + 2, "1");
        }
        for (const int cycle : ganglia.decisionCycles) {
            sketch_.line({xOf(cycle), top()}, {xOf(cycle), dopamine_.bottom()}, colors.quiet);
            label(heads_, xOf(cycle) - 8, QObject::tr("decide"), colors.text);
            label(axis_, xOf(cycle), QString::number(cycle), colors.text);
        }
        const bool isOutput = trial_.circuit->stripes[sketch_.focus].isOutput;
        const auto snapshots = [&](const std::vector<int>& cycles, const QString& word, double shift,
                                   bool isOwn) {
            for (const int cycle : cycles) {
                const QColor ink = isOwn ? colors.text : colors.quiet;
                sketch_.line({xOf(cycle), top()}, {xOf(cycle), dopamine_.bottom()}, isOwn ? ink : colors.line,
                             1, Qt::DotLine);
                label(heads_, xOf(cycle) + shift, word, ink);
                label(axis_, xOf(cycle), QString::number(cycle), ink);
            }
        };
        snapshots(ganglia.storeCycles, QObject::tr("store"), 0, !isOutput);
        snapshots(ganglia.outputCycles, QObject::tr("let out"), 8, isOutput);
    }

    // What lies after the cursor is faint.
    void curve(const std::function<double(int)>& yAt, const QColor& ink, double width) {
        const auto part = [&](int first, int last, const QColor& color) {
            QPolygonF points;
            for (int cycle = first; cycle <= last; ++cycle) {
                points << QPointF(xOf(cycle), yAt(cycle));
            }
            sketch_.painter.setPen(QPen(color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            sketch_.painter.drawPolyline(points);
        };
        part(sketch_.moment.cycle, trial_.lastCycle(), sketch_.tint(ink, 0.3));
        part(trial_.firstCycle, sketch_.moment.cycle, ink);
    }

    void drawActivity() {
        const Sketch::Colors& colors = sketch_.colors;
        const auto of = [this](float StripeState::*value) {
            return [this, value](int cycle) { return yOf(trial_.state(sketch_.focus, cycle).*value); };
        };
        curve(of(&StripeState::noGo), colors.noGo, 1.5);
        curve(of(&StripeState::go), colors.go, 1.5);
        curve(of(&StripeState::thalamus), colors.thalamus, 2.2);
        for (const gating::Happening& happening : trial_.happenings) {
            if (happening.isDecision() && happening.ganglia == sketch_.gangliaIndex() &&
                happening.cycle <= sketch_.moment.cycle) {
                const StripeState& state = trial_.state(sketch_.focus, happening.cycle);
                sketch_.painter.setPen(QPen(colors.thalamus, 1.5));
                sketch_.painter.setBrush(state.gateAct > 0 ? colors.thalamus : colors.base);
                sketch_.painter.drawEllipse(QPointF(xOf(happening.cycle), yOf(state.decided)), 4, 4);
            }
        }
    }

    void drawSignal() {
        const double zero = dopamine_.center().y();
        sketch_.painter.setRenderHint(QPainter::Antialiasing, false);
        for (int cycle = trial_.firstCycle; cycle <= trial_.lastCycle(); ++cycle) {
            const float level = std::clamp(trial_.dopamineAt(cycle).level, -1.0F, 1.0F);
            if (std::abs(level) >= 0.005F) {
                const double height =
                    std::copysign(std::max(1.5, std::abs(level) * dopamine_.height() / 2), level);
                const QRectF bar(QPointF(xOf(cycle), zero - height),
                                 QPointF(std::min(xOf(cycle + 1), dopamine_.right() + 1), zero));
                sketch_.painter.fillRect(
                    bar.normalized(),
                    sketch_.tint(sketch_.dopamineColor(level), cycle > sketch_.moment.cycle ? 0.3 : 1));
            }
        }
        sketch_.painter.setRenderHint(QPainter::Antialiasing);
    }

    void addSpots() {
        const int stride = 1 + trial_.circuit->cycles / 400;
        for (int cycle = trial_.firstCycle; cycle <= trial_.lastCycle(); cycle += stride) {
            QString tip = QObject::tr("Cycle %1: ").arg(cycle);
            if (hasStripes()) {
                const StripeState& state = trial_.state(sketch_.focus, cycle);
                tip += QObject::tr("Go %1, NoGo %2, %3 %4, ")
                           .arg(twoDecimals(state.go), twoDecimals(state.noGo), toQt(sketch_.ganglia().signal),
                                twoDecimals(state.thalamus));
            }
            sketch_.spots.push_back(
                {QRectF(QPointF(xOf(cycle - 0.5), top()), QPointF(xOf(cycle + stride - 0.5), axis_.bottom())),
                 QString("cycle %1").arg(cycle),
                 tip + QObject::tr("dopamine %1").arg(toQt(gating::signedText(trial_.dopamineAt(cycle).level))),
                 std::nullopt, trial_.momentOf(cycle)});
        }
    }

    Sketch& sketch_;
    const gating::Trial& trial_;
    QRectF labels_;
    QRectF heads_;
    QRectF activity_;
    QRectF dopamine_;
    QRectF axis_;
};

// Dopamine is the stretch from the prediction to the reward.
void drawAccount(Sketch& sketch, QRectF area, const Dopamine& dopamine) {
    const Sketch::Colors& colors = sketch.colors;
    const double slack = std::max(0.0, area.height() - 58) / 2;
    area.adjust(4, slack, -4, -slack);
    const QRectF above = takeTop(area, 13, 6);
    const QRectF below = takeBottom(area, 13, 6);
    const float from = dopamine.prediction.value_or(0);
    const float to = from + dopamine.level;
    const float reach = std::max({1.0F, std::abs(from), std::abs(to)});
    const auto xOf = [&](float value) { return area.center().x() + area.width() / 2 * value / reach; };
    sketch.box(area, colors.well);
    const QRectF scale = area.adjusted(3, 0, -3, 0);
    const QString end = numberText(std::round(reach * 10.0) / 10);
    sketch.text(scale, "−" + end, {colors.quiet, 9});
    sketch.text(scale, end, {colors.quiet, 9, false, Qt::AlignRight});
    sketch.line({xOf(0), area.top()}, {xOf(0), area.bottom()}, colors.quiet);
    if (std::abs(dopamine.level) >= 0.0005F) {
        const double width = std::max(2.0, std::abs(xOf(to) - xOf(from)));
        sketch.box({xOf(std::min(from, to)), area.top(), width, area.height()},
                   sketch.dopamineColor(dopamine.level), 1);
    }
    const auto mark = [&](const QRectF& lane, double x, const QString& words, const QColor& ink) {
        const double width = std::min(sketch.widthOf(words, 11) + 1, lane.width());
        const double left = std::clamp(x - width / 2, lane.left() - 4, lane.right() + 4 - width);
        sketch.text({left, lane.top(), width, lane.height()}, words, {ink, 11});
    };
    if (dopamine.prediction) {
        sketch.triangle({xOf(from), area.top() - 3}, 4, false, colors.text);
        mark(above, xOf(from), predictionText(dopamine), colors.text);
    }
    if (dopamine.reward) {
        sketch.triangle({xOf(to), area.bottom() + 3}, 4, true, colors.text);
    }
    mark(below, xOf(dopamine.reward ? to : 0), rewardText(dopamine),
         dopamine.reward ? colors.text : colors.quiet);
}

} // namespace

void drawTask(Sketch& sketch, const QRectF& area) {
    const Sketch::Colors& colors = sketch.colors;
    sketch.box(area, colors.base, 6);
    QRectF inside = area.adjusted(10, 3, -4, -3);
    const gating::Facts& facts = sketch.moment.trial->facts.at(sketch.moment.cycle);
    if (facts.empty()) {
        sketch.text(inside, QObject::tr("The task shows here once a trial has begun."), {colors.quiet});
        return;
    }
    // Room that is left over is shared evenly, so that the columns stay put from trial to trial if they can.
    std::vector<double> needs;
    double needed = 0;
    for (const auto& [label, words] : facts) {
        needs.push_back(
            std::max({sketch.widthOf(toQt(label), Sketch::Small), sketch.widthOf(toQt(words), 13, true),
                      0.8 * inside.width() / static_cast<double>(facts.size()) - 10}) +
            10);
        needed += needs.back();
    }
    const double scale = inside.width() / needed;
    for (size_t index = 0; index < facts.size(); ++index) {
        const QString label = toQt(facts[index].first);
        const QString words = toQt(facts[index].second);
        QRectF column = takeLeft(inside, needs[index] * scale - 6, 6);
        sketch.spots.push_back({column, "fact " + label, label + ": " + words});
        sketch.text(takeTop(column, column.height() * 0.44), label, {colors.quiet, Sketch::Small});
        sketch.text(column, words, {colors.text, 13, true});
    }
}

void drawDopamine(Sketch& sketch, const QRectF& area) {
    const Sketch::Colors& colors = sketch.colors;
    QRectF inside = sketch.card(area, QObject::tr("Dopamine"));
    if (!sketch.moment.circuit().hasDopamine) {
        sketch.text(inside, QObject::tr("No layer sends any."), {colors.quiet});
        return;
    }
    const Dopamine& dopamine = sketch.moment.trial->dopamineAt(sketch.moment.cycle);
    QString level = toQt(gating::signedText(dopamine.level));
    const auto& happening = sketch.story.happening;
    const bool hasCome = happening && !happening->isDecision();
    if (hasCome) {
        level = (happening->kind == gating::Happening::Kind::Burst ? QObject::tr("burst %1")
                                                                   : QObject::tr("dip %1"))
                    .arg(level);
    }
    sketch.text({inside.left() + 70, area.top() + 3, inside.width() - 70, 18}, level,
                {hasCome ? sketch.dopamineColor(dopamine.level) : colors.quiet, 14, true, Qt::AlignRight});
    const QString predicted = dopamine.prediction ? ", " + predictionText(dopamine) : QString();
    sketch.spots.push_back(
        {area, "dopamine", QObject::tr("Dopamine: %1; %2%3").arg(level, rewardText(dopamine), predicted)});
    drawAccount(sketch, inside, dopamine);
}

void drawTimeline(Sketch& sketch, const QRectF& area) {
    const Sketch::Colors& colors = sketch.colors;
    const auto& stripes = sketch.moment.circuit().stripes;
    const QRectF inside =
        stripes.empty()
            ? sketch.card(area, QObject::tr("This trial, cycle by cycle"))
            : sketch.card(area, QObject::tr("%1, cycle by cycle").arg(toQt(stripes[sketch.focus].name)),
                          {{QObject::tr("Go"), colors.go},
                           {QObject::tr("NoGo"), colors.noGo},
                           {toQt(sketch.ganglia().signal), colors.thalamus}});
    Timeline(sketch, inside).draw();
}

} // namespace axon::views
