#include "views/session/layout/workspaces.hpp"

#include "core/formats/error.hpp"

#include <QSettings>

#include <algorithm>

namespace axon::views {
namespace {

// The user's own are named by it and their title.
constexpr QLatin1StringView ownPrefix("own:");
constexpr int storedFormat = 1;

// The user's own start from the first.
const Plan& planOf(const QString& name) {
    const auto found = std::ranges::find(plans(), name, &Plan::name);
    return found == plans().end() ? plans().front() : *found;
}

QVariantMap encode(const std::map<QString, Docks::Layout>& layouts) {
    QVariantMap stored;
    for (const auto& [name, layout] : layouts) {
        if (layout.isUsers) {
            stored[name] =
                QVariantMap{{"centre", layout.centre}, {"state", layout.state}, {"dormant", layout.dormant}};
        }
    }
    return stored;
}

std::map<QString, Docks::Layout> decode(const QVariantMap& stored) {
    std::map<QString, Docks::Layout> layouts;
    for (auto each = stored.begin(); each != stored.end(); ++each) {
        const QVariantMap parts = each->toMap();
        layouts[each.key()] = {parts["centre"].toString(), parts["state"].toByteArray(),
                               parts["dormant"].toStringList(), true};
    }
    return layouts;
}

// Before there were workspaces, a layout was kept for each of four cases, with the network in the centre.
std::map<QString, Docks::Layout> migrate(const QVariantMap& states) {
    std::map<QString, Docks::Layout> layouts;
    for (const auto& [title, withLesson, without] : {std::tuple("Earlier", "plainWithLesson", "plain"),
                                                     std::tuple("Earlier gating", "wideWithLesson", "wide")}) {
        if (const QVariant state = states.value(withLesson, states.value(without)); state.isValid()) {
            layouts[ownPrefix + QString(title)] = {"network", state.toByteArray(), {}, true};
        }
    }
    return layouts;
}

} // namespace

Workspaces::Workspaces(Docks& docks) : QObject(&docks), docks_(docks) {
    connect(&docks, &Docks::usesChanged, this, [this] {
        if (!current_.isEmpty()) {
            update();
        }
    });
}

QList<Workspaces::Entry> Workspaces::offered() const {
    QList<Entry> entries;
    for (const Plan& plan : plans()) {
        if (docks_.isUseful(plan.lead)) {
            entries << Entry{plan.name, plan.title, plan.purpose};
        }
    }
    for (const auto& [name, layout] : own_) {
        entries << Entry{name, name.mid(ownPrefix.size()), tr("A layout of your own"), true};
    }
    return entries;
}

bool Workspaces::offers(const QString& name) const {
    return std::ranges::count(offered(), name, &Entry::name) > 0;
}

void Workspaces::update() {
    const QStringList ranked{wanted_, models_, "gating", "memory", "prediction", "watch"};
    const QString next = *std::ranges::find_if(ranked, [this](const QString& name) { return offers(name); });
    if (next != current_) {
        if (!current_.isEmpty()) {
            left_[current_] = docks_.takeLayout();
        }
        current_ = next;
        showCurrent();
    }
    emit changed();
}

void Workspaces::showCurrent() {
    const auto& layouts = left_.contains(current_) ? left_ : own_;
    const auto found = layouts.find(current_);
    docks_.arrange(planOf(current_), found == layouts.end() ? std::nullopt : std::optional(found->second));
}

void Workspaces::choose(const QString& name) {
    wanted_ = name;
    isUsersChoice_ = true;
    if (docks_.isMaximised()) {
        docks_.toggleMaximised(docks_.centre());
    }
    update();
}

void Workspaces::chooseForModel(const QString& name) {
    if (!current_.isEmpty()) {
        left_[std::exchange(current_, {})] = docks_.takeLayout();
    }
    // The tabs that were in front for one model say nothing about the next.
    std::erase_if(left_, [](const auto& each) { return !each.second.isUsers; });
    models_ = name;
    isUsersChoice_ = isUsersChoice_ && name.isEmpty() && own_.contains(wanted_);
    wanted_ = isUsersChoice_ ? wanted_ : name;
    update();
}

void Workspaces::chooseForStep(const QString& name) {
    if (!name.isEmpty() || !isUsersChoice_) {
        wanted_ = name;
        isUsersChoice_ = false;
        update();
    }
}

void Workspaces::bringUp(const QString& panel) {
    Dock* dock = docks_.find(panel);
    if (dock == nullptr || !docks_.isUseful(panel)) {
        throw InputError({}, tr("this model has no \"%1\" panel").arg(panel).toStdString());
    }
    if (const auto led = std::ranges::find(plans(), panel, &Plan::lead);
        led != plans().end() && !docks_.isOpen(panel)) {
        chooseForStep(led->name);
    }
    docks_.bringToFront(*dock);
}

void Workspaces::reset() {
    left_.erase(current_);
    showCurrent();
}

void Workspaces::keepAs(const QString& title) {
    const QString name = ownPrefix + title.simplified();
    const auto isTaken = [&](const Plan& plan) {
        return plan.title.compare(title.simplified(), Qt::CaseInsensitive) == 0;
    };
    if (name == ownPrefix || title.simplified().size() > longestTitle ||
        std::ranges::any_of(plans(), isTaken)) {
        throw InputError(
            {}, tr("a workspace needs a name of its own, of 1 to %1 letters").arg(longestTitle).toStdString());
    }
    if (!own_.contains(name) && own_.size() >= mostOwn) {
        throw InputError({}, tr("you have %1 workspaces of your own, which is the most; remove one first")
                                 .arg(mostOwn)
                                 .toStdString());
    }
    docks_.noteUsersChange();
    own_[name] = docks_.takeLayout();
    // The changes move to the new workspace.
    left_.erase(std::exchange(current_, {}));
    left_.erase(name);
    choose(name);
}

void Workspaces::removeCurrent() {
    if (own_.erase(current_) > 0) {
        left_.erase(std::exchange(current_, {}));
        isUsersChoice_ = false;
        update();
    }
}

void Workspaces::save(QSettings& settings) {
    left_[current_] = docks_.takeLayout();
    settings.setValue("window/workspaces", QVariantMap{{"format", storedFormat},
                                                       {"left", encode(left_)},
                                                       {"own", encode(own_)},
                                                       {"current", current_}});
}

void Workspaces::restore(const QSettings& settings) {
    const QVariantMap stored = settings.value("window/workspaces").toMap();
    left_ = decode(stored["left"].toMap());
    own_ = stored.isEmpty() ? migrate(settings.value("window/layouts").toMap()) : decode(stored["own"].toMap());
    current_.clear();
    isUsersChoice_ = own_.contains(stored["current"].toString());
    wanted_ = isUsersChoice_ ? stored["current"].toString() : models_;
    update();
}

} // namespace axon::views
