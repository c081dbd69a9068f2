#include "views/mechanisms/prediction/grammar_layout.hpp"

#include "views/base/text.hpp"

#include <QLineF>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace axon::views {
namespace {

using Transitions = std::vector<Grammar::Transition>;
using Columns = std::vector<std::vector<int>>; // of states, each from the top

constexpr int endState = -1;
constexpr double leastCell = 34;
constexpr size_t mostTransitions = 150;
constexpr int curveSteps = 24;

int targetOf(const Grammar::Transition& step) {
    return step.to == 0 ? endState : step.to;
}

// A state's column is its distance from the root. Taking each in turn keeps it level with the one that leads to
// it.
Columns columnsFrom(int root, const Transitions& transitions) {
    Columns columns;
    std::vector<int> seen{root};
    bool ends = false;
    for (std::vector<int> column{root}; !column.empty();) {
        columns.push_back(std::exchange(column, {}));
        for (const int state : columns.back()) {
            for (const Grammar::Transition& step : transitions) {
                ends = ends || (step.from == state && step.to == 0);
                if (step.from == state && step.to != 0 && std::ranges::count(seen, step.to) == 0) {
                    column.push_back(seen.emplace_back(step.to));
                }
            }
        }
    }
    if (ends) {
        columns.push_back({endState});
    }
    return columns;
}

QSizeF cellOf(const Columns& columns, const QRectF& area) {
    const size_t rows = std::ranges::max(columns, {}, &std::vector<int>::size).size();
    return {area.width() / static_cast<double>(columns.size()), area.height() / static_cast<double>(rows)};
}

// It lies on the side of the node that faces away from the middle.
void loop(GrammarLayout::Edge& edge, QPointF centre, double radius, const QRectF& area) {
    const double side = centre.y() > area.center().y() + 1 ? 1 : -1;
    const QPointF middle = centre + QPointF(0, side * 1.35 * radius);
    for (int step = 0; step <= 2 * curveSteps; ++step) {
        const QPointF point =
            middle + QLineF::fromPolar(0.75 * radius, side * (90 + 180.0 * step / curveSteps)).p2();
        if (QLineF(point, centre).length() >= radius) {
            edge.line << point;
        }
    }
    edge.label = middle + QPointF(-0.75 * radius - 8, side * 0.3 * radius);
}

// Straight if the way is free, or else bowed just enough to pass the other nodes and its own reverse.
void join(GrammarLayout::Edge& edge, const QLineF& direct, bool hasReverse, const GrammarLayout& layout,
          const QRectF& area) {
    const QPointF side = QPointF(direct.dy(), -direct.dx()) / direct.length();
    int fewest = std::numeric_limits<int>::max();
    for (const double bow : {0.0, 1.6, -1.6, 3.6, -3.6, 5.5, -5.5, 8.0, -8.0}) {
        const QPointF control = direct.center() + side * bow * layout.radius;
        QPolygonF line;
        int hidden = hasReverse && bow <= 0 ? 1 : 0;
        for (int step = 0; step <= 4 * curveSteps; ++step) {
            const double t = step / (4.0 * curveSteps);
            const QPointF point =
                (1 - t) * (1 - t) * direct.p1() + 2 * t * (1 - t) * control + t * t * direct.p2();
            if (std::min(QLineF(point, direct.p1()).length(), QLineF(point, direct.p2()).length()) >=
                layout.radius) {
                line << point;
                const bool isCovered = std::ranges::any_of(layout.nodes, [&](const GrammarLayout::Node& node) {
                    return node.centre != direct.p1() && node.centre != direct.p2() &&
                           QLineF(point, node.centre).length() < 1.3 * layout.radius;
                });
                hidden += isCovered || !area.contains(point) ? 2 : 0;
            }
        }
        if (hidden < fewest && line.size() > 1) {
            fewest = hidden;
            edge.line = line;
        }
        if (fewest == 0) {
            break;
        }
    }
    // Before the middle, where diagonals cross; and on the outer side.
    const QPointF on = edge.line.value(edge.line.size() * 2 / 5, direct.center());
    const double outward = QPointF::dotProduct(side, hasReverse ? on - direct.center() : on - area.center());
    edge.label = on + side * (outward < -1 ? -9 : 9);
}

GrammarLayout layOut(const Grammar& grammar, const Transitions& transitions, const Columns& columns,
                     const QRectF& area) {
    const QSizeF cell = cellOf(columns, area);
    GrammarLayout layout{.radius = std::min({cell.width() / 4, cell.height() / 4.6, 14.0})};
    std::map<int, QPointF> centres;
    for (size_t column = 0; column < columns.size(); ++column) {
        const auto rows = static_cast<double>(columns[column].size());
        double y = area.center().y() - cell.height() * (rows - 1) / 2;
        for (const int state : columns[column]) {
            centres[state] = {area.left() + cell.width() * (static_cast<double>(column) + 0.5), y};
            layout.nodes.push_back({std::max(state, 0), state == endState, centres[state]});
            y += cell.height();
        }
    }
    std::map<std::pair<int, int>, QStringList> letters;
    for (const Grammar::Transition& step : transitions) {
        if (centres.contains(step.from)) {
            letters[{step.from, targetOf(step)}] << toQt(grammar.letters[step.letter]);
        }
    }
    for (const auto& [ends, own] : letters) {
        GrammarLayout::Edge edge{.from = ends.first, .to = std::max(ends.second, 0), .letters = own.join(", ")};
        if (ends.first == ends.second) {
            loop(edge, centres[ends.first], layout.radius, area);
        } else {
            join(edge, {centres[ends.first], centres[ends.second]}, letters.contains({ends.second, ends.first}),
                 layout, area);
        }
        layout.edges.push_back(std::move(edge));
    }
    return layout;
}

} // namespace

GrammarLayout layOutGrammar(const Grammar& grammar, const Grammar::Transition& present, const QRectF& area) {
    if (grammar.transitions.size() <= mostTransitions) {
        const Columns columns = columnsFrom(0, grammar.transitions);
        if (const QSizeF cell = cellOf(columns, area); std::min(cell.width(), cell.height()) >= leastCell) {
            return layOut(grammar, grammar.transitions, columns, area);
        }
    }
    // The one that is taken is always among them.
    const auto room = static_cast<size_t>(std::max(1.0, area.height() / leastCell));
    Transitions near;
    for (const Grammar::Transition& step : grammar.transitions) {
        const size_t reserved = std::ranges::count(near, present) == 0 ? 1 : 0;
        if (step.from == present.from && (step == present || near.size() + reserved < room)) {
            near.push_back(step);
        }
    }
    GrammarLayout layout = layOut(grammar, near, columnsFrom(present.from, near), area);
    layout.isPartial = true;
    return layout;
}

} // namespace axon::views
