#pragma once

#include "core/sim/frame.hpp"
#include "core/sim/test_answers.hpp"
#include "views/observe/logs/log_stack.hpp"

class QAbstractItemDelegate;
class QAbstractProxyModel;

namespace axon::views {

// A test's log, with a column for each input, answer and target after the name. Their text names the units that
// are on.
class TestRows : public LogStack {
public:
    explicit TestRows(QObject* parent);

    // `answers` may be null.
    void show(const Frame& frame, std::shared_ptr<const TestAnswers> answers);

    // These need a frame to have been shown.
    [[nodiscard]] const Model& model() const { return outline_->model; }
    [[nodiscard]] int paneCount() const { return static_cast<int>(panes_.size()); }
    [[nodiscard]] int pictureHeight() const;
    // Of the units of the first layer with targets.
    [[nodiscard]] QStringList classNames() const;

    // A cell with a picture.
    struct Picture {
        Shape shape;
        std::span<const float> values;
        bool namesClass = false;
        bool isWrong = false;
        bool hasGrid = true; // the name of a target's class says it all
    };
    [[nodiscard]] std::optional<Picture> pictureAt(const QModelIndex& index) const;

    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] bool isPane(int column) const { return column >= 1 && column <= paneCount(); }
    [[nodiscard]] QString unitText(size_t layer, int unit) const;
    [[nodiscard]] QString paneText(const QModelIndex& index, const Picture& picture, bool withValues) const;

    std::shared_ptr<const Outline> outline_;
    std::vector<TrialPane> panes_;
    std::vector<QStringList> labels_; // for each layer; it may have none
    std::shared_ptr<const TestAnswers> answers_;
    std::optional<size_t> classLayer_; // if the answers have classes
};

// Paints the pictures, in a view that has the rows through `sorted`.
QAbstractItemDelegate* makeTrialDelegate(TestRows& rows, const QAbstractProxyModel& sorted);

} // namespace axon::views
