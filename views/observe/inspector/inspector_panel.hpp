#pragma once

#include "core/analysis/explain.hpp"
#include "views/session/panel.hpp"

class QLabel;
class QToolButton;

namespace axon::views {

class PlotWidget;
class TermTree;

// Says why the selected unit, synapse or path is as it is at the cursor.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    explicit InspectorPanel(Session& session);

protected:
    void showFrame(const Frame& frame) override;
    void leaveSight() override;

private:
    [[nodiscard]] Question selectedQuestion() const;
    void ask(const Frame& frame);
    // An explanation costs a replay, so none is made while it cannot be seen.
    void present(const Explanation& explanation);
    void setNote(const QString& text);

    QLabel* title_;
    QToolButton* back_;
    QLabel* sentence_;
    QLabel* note_;
    PlotWidget* plot_;
    TermTree* tree_;

    Question asked_;
    bool followsRuns_ = false;
    std::shared_ptr<Probe> probe_;
    Question answered_;
    std::shared_ptr<const Explanation> shown_;
};

} // namespace axon::views
