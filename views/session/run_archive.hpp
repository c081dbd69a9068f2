#pragma once

#include "core/sim/run_book.hpp"
#include "views/session/session.hpp"

#include <QAbstractListModel>

namespace axon::views {

// The session's runs, the latest last, as a list whose items can be ticked, renamed and removed. They stay
// until a model of another name is opened.
class RunArchive : public QAbstractListModel {
    Q_OBJECT

public:
    // The session's own, made when it is first asked for. That must be before a model is opened.
    static RunArchive& of(Session& session);

    // With all that the simulation has logged so far.
    const RunBook& book();
    // For a simulation that was just opened from a checkpoint, and that has taken its probes.
    void restore(RunBook::Contents pages);
    // It grows with every change to the book.
    [[nodiscard]] uint64_t revision() const { return revision_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    bool removeRows(int row, int count, const QModelIndex& parent = {}) override;

signals:
    // A run has begun or ended, or was ticked, renamed or removed; not for each new row of its logs.
    void runsChanged();

private:
    struct Item {
        int number = 0;
        std::string name;
        bool isShown = true;

        bool operator==(const Item&) const = default;
    };

    friend class Session;
    explicit RunArchive(Session& session);
    void startOn(Session& session);
    void updateItems();

    RunBook book_;
    std::vector<Item> items_;
    int current_ = 0;
    std::string modelName_;
    uint64_t revision_ = 0;
};

} // namespace axon::views
