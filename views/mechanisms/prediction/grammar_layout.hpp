#pragma once

#include "core/tasks/grammar_task.hpp"

#include <QPolygonF>
#include <QString>

namespace axon::views {

// A grammar's graph, from left to right. The first state is there twice: where strings begin and where they
// end.
struct GrammarLayout {
    struct Node {
        int state = 0;
        bool isEnd = false;
        QPointF centre;
    };
    // It stands for all transitions from one state to another.
    struct Edge {
        int from = 0; // states
        int to = 0;
        QString letters;
        QPolygonF line; // from rim to rim
        QPointF label;
    };

    std::vector<Node> nodes;
    std::vector<Edge> edges;
    double radius = 0;
    bool isPartial = false;
};

// If the whole does not fit, only the ways out of the state that `present` leaves.
GrammarLayout layOutGrammar(const Grammar& grammar, const Grammar::Transition& present, const QRectF& area);

} // namespace axon::views
