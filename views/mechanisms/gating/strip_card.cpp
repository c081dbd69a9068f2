#include "views/mechanisms/gating/cards.hpp"

#include "views/base/text.hpp"

#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

using gating::Happening;
using gating::Trial;

// Fewer where their names would not fit.
int trialsThatFit(double width) {
    return std::clamp(static_cast<int>(width / 32), 10, 20);
}

// The latest trials, unless the cursor is further back.
std::span<const std::shared_ptr<const Trial>> trialsInView(const gating::Moment& moment, int length) {
    const auto& all = moment.trials;
    const auto shown = std::ranges::find(all, moment.trial) - all.begin();
    const auto first = std::max<ptrdiff_t>(0, std::min(std::ssize(all) - length, shown));
    return std::span(all).subspan(first, std::min<ptrdiff_t>(length, std::ssize(all) - first));
}

// A column for each trial: its name, the stripes that gated, and its dopamine.
class Strip {
public:
    Strip(Sketch& sketch, QRectF area)
        : sketch_(sketch), length_(trialsThatFit(area.width())), trials_(trialsInView(sketch.moment, length_)) {
        const gating::Circuit& circuit = sketch.moment.circuit();
        labels_ = takeLeft(area, 34, 2);
        whole_ = area;
        if (!circuit.stripes.empty()) {
            arc_ = takeTop(area, 7);
        }
        names_ = takeTop(area, 22, 1);
        for (const bool isOutput : {false, true}) {
            Lane lane{isOutput};
            for (size_t stripe = 0; stripe < circuit.stripes.size(); ++stripe) {
                if (circuit.stripes[stripe].ganglia == sketch.gangliaIndex() &&
                    circuit.stripes[stripe].isOutput == isOutput) {
                    lane.stripes.push_back(stripe);
                }
            }
            if (!lane.stripes.empty()) {
                lane.area = takeTop(area, 12, 2);
                lanes_.push_back(std::move(lane));
            }
        }
        dopamine_ = area;
        findCommonWord();
    }

    void draw() {
        sideLabel(names_, commonWord_.isEmpty() ? QObject::tr("trial") : commonWord_);
        for (const Lane& lane : lanes_) {
            sideLabel(lane.area, lane.isOutput ? QObject::tr("let out") : QObject::tr("stored"));
        }
        sideLabel(dopamine_, QObject::tr("DA"));
        const double zero = dopamine_.center().y();
        sketch_.line({dopamine_.left(), zero}, {dopamine_.right(), zero}, sketch_.colors.line);
        for (int column = 0; column < std::ssize(trials_); ++column) {
            drawTrial(*trials_[column], column);
        }
        drawCredit();
    }

private:
    struct Lane {
        bool isOutput = false;
        std::vector<size_t> stripes;
        QRectF area;
    };

    [[nodiscard]] QRectF slice(const QRectF& lane, int column) const {
        return cellOf(lane, 0, 1, column, length_, 2);
    }

    void sideLabel(const QRectF& lane, const QString& words) {
        sketch_.text({labels_.left(), lane.top(), labels_.width(), lane.height()}, words,
                     {sketch_.colors.quiet, 9});
    }

    // "Step 3" and "Step 4" are told apart by what follows.
    void findCommonWord() {
        const auto startOf = [](const auto& trial) { return toQt(trial->name).section(' ', 0, 0); };
        const auto shares = [&](const auto& trial) {
            return trial->name.find(' ') != std::string::npos && startOf(trial) == startOf(trials_.front());
        };
        if (lanes_.empty() && !trials_.empty() && std::ranges::all_of(trials_, shares)) {
            commonWord_ = startOf(trials_.front());
        }
    }

    void drawTrial(const Trial& trial, int column) {
        const Sketch::Colors& colors = sketch_.colors;
        const bool isShown = &trial == sketch_.moment.trial.get();
        const int until = isShown ? sketch_.moment.cycle : trial.lastCycle();
        QRectF area = slice(whole_, column);
        area.setTop(names_.top() - 1);
        sketch_.painter.setOpacity(trial.start > sketch_.moment.trial->start ? 0.4 : 1);
        const QString name = toQt(trial.name).section(' ', commonWord_.isEmpty() ? 0 : 1);
        const QRectF words = slice(names_, column).adjusted(-1, 0, 1, 0);
        const bool isOneWord = !name.contains(' ');
        sketch_.text(isOneWord ? words : cellOf(words, 0, 2, 0, 1), name.section(' ', 0, 0),
                     {colors.text, isOneWord ? 11 : 9, false, Qt::AlignHCenter});
        sketch_.text(cellOf(words, 1, 2, 0, 1), name.section(' ', 1),
                     {colors.text, Sketch::Small, true, Qt::AlignHCenter});
        QStringList gated;
        for (const Lane& lane : lanes_) {
            drawLane(trial, until, lane, slice(lane.area, column), gated);
        }
        const gating::Dopamine& dopamine = trial.dopamineAt(until);
        drawBar(dopamine, slice(dopamine_, column));
        sketch_.painter.setOpacity(1);
        if (isShown && sketch_.showsSelection) {
            sketch_.outline(area.adjusted(-1, 0, 1, 1), colors.cursor, 1.3);
        }

        QString tip = (trial.isTest ? QObject::tr("Test trial %1: %2") : QObject::tr("Trial %1: %2"))
                          .arg(QString::number(trial.number), toQt(trial.name));
        if (!lanes_.empty()) {
            tip += QObject::tr("\nGated: %1").arg(gated.empty() ? QObject::tr("none") : gated.join(", "));
        }
        tip += dopamine.reward ? QObject::tr("\nDopamine %1").arg(toQt(gating::signedText(dopamine.level)))
                               : QObject::tr("\nNo reward given");
        const auto& all = trial.happenings;
        const auto signal = std::ranges::find(all, false, &Happening::isDecision);
        sketch_.spots.push_back({area, QString("trial %1").arg(column), tip, std::nullopt,
                                 trial.momentOf(all.empty() ? trial.lastCycle() : all.front().cycle)});
        if (signal != all.end()) {
            sketch_.spots.push_back({slice(dopamine_, column), QString("signal %1").arg(column), tip,
                                     std::nullopt, trial.momentOf(signal->cycle)});
        }
    }

    // A lone stripe shows what it took; several are a pip each.
    void drawLane(const Trial& trial, int until, const Lane& lane, const QRectF& area, QStringList& gated) {
        const int count = static_cast<int>(lane.stripes.size());
        const int rows =
            std::max(1, static_cast<int>(std::lround(std::sqrt(count * area.height() / area.width()))));
        const int columns = (count + rows - 1) / rows;
        for (int place = 0; place < count; ++place) {
            const size_t index = lane.stripes[place];
            const gating::Stripe& stripe = trial.circuit->stripes[index];
            const auto go = std::ranges::find_if(trial.happenings, [&](const Happening& happening) {
                return happening.isDecision() && happening.ganglia == stripe.ganglia &&
                       happening.cycle <= until && gating::heeds(stripe, happening) &&
                       trial.state(index, happening.cycle).gateAct > 0;
            });
            const bool hasGated = go != trial.happenings.end();
            const QRectF pip = cellOf(area.adjusted(2, 0, -2, 0), place / columns, rows, place % columns,
                                      columns, count > 40 ? 0 : 1);
            const bool standsOut = count > 1 && index == sketch_.focus;
            sketch_.box(pip, hasGated ? sketch_.colors.go : sketch_.tint(sketch_.colors.text, 0.05),
                        count == 1 ? 3 : 1);
            if (standsOut) {
                sketch_.outline(pip, sketch_.colors.focus, 1, 1);
            }
            if (hasGated) {
                gated << toQt(stripe.tag);
            }
            if (hasGated && count == 1) {
                sketch_.text(pip, itemLabel(stripe, trial.state(index, go->cycle).offered),
                             {sketch_.colors.base, Sketch::Small, true, Qt::AlignHCenter});
            }
        }
    }

    // A trial with no reward has no bar, and one with no surprise has a flat one.
    void drawBar(const gating::Dopamine& dopamine, const QRectF& area) {
        if (!dopamine.reward && dopamine.level == 0) {
            return;
        }
        const bool isTall = area.height() > 70;
        const float level = std::clamp(dopamine.level, -1.0F, 1.0F);
        const bool isFlat = std::abs(level) < 0.005F;
        const double height = std::max(2.0, std::abs(level) * (area.height() / 2 - (isTall ? 13 : 0)));
        const double top = area.center().y() - (isFlat ? 1 : (level > 0 ? height : 0));
        sketch_.box({area.left() + 5, top, area.width() - 10, height},
                    isFlat ? sketch_.colors.quiet : sketch_.dopamineColor(level), 1);
        if (isTall && !isFlat) {
            sketch_.text({area.left() - 1, level > 0 ? top - 13 : top + height + 1, area.width() + 2, 12},
                         twoDecimals(dopamine.level),
                         {sketch_.colors.text, Sketch::Small, false, Qt::AlignHCenter});
        }
    }

    // An arrow from the dopamine back to the decision that it teaches about.
    void drawCredit() {
        const auto& credit = sketch_.story.credit;
        if (!credit || credit->trialsAgo == 0) {
            return;
        }
        const int from = static_cast<int>(std::ranges::find(trials_, sketch_.moment.trial) - trials_.begin());
        const int to = from - credit->trialsAgo;
        const QColor ink = sketch_.dopamineColor(sketch_.story.happening->dopamine.level);
        const double start = slice(arc_, from).center().x();
        const double end = to < 0 ? arc_.left() : slice(arc_, to).center().x();
        const double top = arc_.top() - 1;
        QPainterPath path({start, arc_.bottom() - 1});
        path.quadTo(start, top, start - 6, top);
        path.lineTo(end + 6, top);
        if (to >= 0) {
            path.quadTo(end, top, end, top + 4);
            sketch_.triangle({end, arc_.bottom() - 2}, 3.5, false, ink);
        }
        sketch_.painter.strokePath(path, QPen(ink, 1.6));
    }

    Sketch& sketch_;
    int length_;
    std::span<const std::shared_ptr<const Trial>> trials_;
    QString commonWord_;
    QRectF labels_;
    QRectF whole_;
    QRectF arc_;
    QRectF names_;
    std::vector<Lane> lanes_;
    QRectF dopamine_;
};

} // namespace

void drawStrip(Sketch& sketch, const QRectF& area) {
    Sketch::Key key{{QObject::tr("burst"), sketch.colors.burst}, {QObject::tr("dip"), sketch.colors.dip}};
    if (!sketch.moment.circuit().stripes.empty()) {
        key.insert(key.begin(), {QObject::tr("gated"), sketch.colors.go});
    }
    Strip(sketch, sketch.card(area, QObject::tr("Recent trials"), key)).draw();
}

} // namespace axon::views
