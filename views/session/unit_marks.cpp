#include "views/session/unit_marks.hpp"

#include "views/session/session.hpp"

namespace axon::views {

MarkBoard::MarkBoard(Session& session) : QObject(&session) {
    for (const auto signal : {&Session::opened, &Session::replaced}) {
        connect(&session, signal, this, [this] {
            groups_.clear();
            emit changed();
        });
    }
}

MarkBoard& MarkBoard::of(Session& session) {
    return session.shared<MarkBoard>();
}

void MarkBoard::set(const QString& owner, std::vector<UnitMarks> marks) {
    // A panel that has yet to hear of the new model would mark the units of the last.
    if (static_cast<const Session*>(parent())->isChangingOver()) {
        return;
    }
    std::erase_if(marks, [](const UnitMarks& mark) { return mark.units.empty(); });
    if (groups_[owner] != marks) {
        groups_[owner] = std::move(marks);
        emit changed();
    }
}

} // namespace axon::views
