#include "views/session/pins.hpp"

#include <algorithm>

namespace axon::views {
namespace {

constexpr std::array pinColors{0, 4, 1, 3, 5, 7, 6};

} // namespace

int pinColor(size_t pin) {
    return pinColors[pin % pinColors.size()];
}

bool isPinned(const Watch& watch, UnitRef unit) {
    return std::ranges::count(watch.pinned, unit) > 0;
}

void setPinned(Session& session, UnitRef unit, bool pinned) {
    Watch watch = session.watch();
    std::erase(watch.pinned, unit);
    if (pinned && watch.pinned.size() >= pinColors.size()) {
        session.report(Severity::Note,
                       QObject::tr("The scope holds %1 pinned units. Unpin one first.").arg(pinColors.size()));
        return;
    }
    if (pinned) {
        watch.pinned.push_back(unit);
    }
    session.setWatch(std::move(watch));
}

std::vector<UnitMarks> pinMarks(const Model& model, const Watch& watch) {
    std::vector<UnitMarks> marks;
    for (const UnitRef unit : watch.pinned) {
        marks.push_back({unitName(model, unit),
                         UnitMarks::Shape::Disc,
                         pinColor(marks.size()),
                         QString::number(marks.size() + 1),
                         {unit}});
    }
    return marks;
}

} // namespace axon::views
