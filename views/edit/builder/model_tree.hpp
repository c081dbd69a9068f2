#pragma once

#include "core/editing/lesions.hpp"

#include <QStandardItemModel>
#include <QTreeView>

namespace axon::views {

// The layers, each with the paths that it receives. Elements are numbered layers first, then paths.
class ModelTree : public QTreeView {
    Q_OBJECT

public:
    explicit ModelTree(QWidget* parent);

    void showModel(const Model& model);
    // One for each element.
    void showLesions(std::vector<LesionState> lesions);

    [[nodiscard]] std::optional<size_t> chosen() const;
    // Sends no `chosenByUser`.
    void choose(std::optional<size_t> element);
    [[nodiscard]] QStandardItem* itemOf(size_t element) const { return items_.at(element); }

    [[nodiscard]] QSize sizeHint() const override { return {200, 200}; }

signals:
    void chosenByUser();

protected:
    void changeEvent(QEvent* event) override;

private:
    void decorate();

    QStandardItemModel* rows_;
    Model model_;
    std::vector<QStandardItem*> items_;
    std::vector<QStandardItem*> details_; // the second column
    std::vector<LesionState> lesions_;
    bool isUpdating_ = false;
};

} // namespace axon::views
