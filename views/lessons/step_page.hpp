#pragma once

#include "views/lessons/notebook.hpp"

#include <QScrollArea>

#include <functional>

class QVBoxLayout;

namespace axon::views {

class ClaimCard;

// One step of a lesson: its text and claims, and the pictures that were added to the report there.
class StepPage : public QScrollArea {
    Q_OBJECT

public:
    // The lesson and the notebook must outlive it.
    StepPage(const Lesson& lesson, size_t step, Notebook& notebook, QWidget* parent);

    // What Tab can reach, from top to bottom.
    [[nodiscard]] QList<QWidget*> tabStops();
    // Text finds its height over several rounds of events.
    void whenLaidOut(const std::function<void()>& then);
    void showEnd();

signals:
    void linkChosen(size_t link);
    void checkWanted(axon::views::ClaimCard& card);
    void showingWanted(size_t claim);

private:
    void addProse(const QString& html);
    void addClaim(size_t claim);
    void addConclusions();
    void listExhibits();

    const Lesson& lesson_;
    size_t step_;
    Notebook& notebook_;
    QVBoxLayout* column_ = nullptr;
    QWidget* exhibits_ = nullptr;
};

} // namespace axon::views
