#pragma once

#include "core/sim/frame.hpp"

#include <QObject>

namespace axon::views {

class Session;

// Units that the network's picture sets apart, with a line in its key.
struct UnitMarks {
    // An outline goes once round all the units that are in one layer, and so hides none of them.
    // A triangle and a dash are small, for marking many units and leaving their colours in sight.
    enum class Shape { Cross, Ring, Disc, Diamond, Triangle, Dash, Outline };

    QString legend;
    Shape shape = Shape::Ring;
    std::optional<int> color; // as seriesColor takes it; otherwise that of text
    QString label;            // a character or two, written on the shape
    std::vector<UnitRef> units;
    bool isSelection = false; // then an exported figure leaves it out

    bool operator==(const UnitMarks&) const = default;
};

using MarkGroups = std::map<QString, std::vector<UnitMarks>>;

// Where any panel leaves marks for the NetView. Units are known by their indexes, so the board is wiped when
// the session opens or replaces its model, and takes no marks until all panels have heard of that.
class MarkBoard : public QObject {
    Q_OBJECT

public:
    static MarkBoard& of(Session& session);

    // Replaces the marks that go by this name; an empty list takes them away.
    void set(const QString& owner, std::vector<UnitMarks> marks);
    [[nodiscard]] const MarkGroups& groups() const { return groups_; }

signals:
    void changed();

private:
    friend class Session;
    explicit MarkBoard(Session& session);

    MarkGroups groups_;
};

} // namespace axon::views
