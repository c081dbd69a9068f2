#pragma once

#include "views/session/panel.hpp"

class QLabel;
class QProgressBar;
class QPushButton;

namespace axon::views {

class AnalysisChoices;
class AnalysisJob;
class FigureView;
enum class Analysis;
struct AnalysisRequest;

// How a layer represents the patterns. It holds a copy of the network only while it is open.
class RepresentationsPanel : public Panel {
    Q_OBJECT

public:
    explicit RepresentationsPanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    // Of the network as it is now, or when the panel is next shown.
    void analyse(size_t layer, Analysis analysis);
    [[nodiscard]] QAbstractItemModel* numbers() const override;
    [[nodiscard]] std::optional<QString> madeWith() const override { return madeWith_; }

protected:
    void showFrame(const Frame& frame) override;
    void hideEvent(QHideEvent* event) override;

private:
    void layOut();
    void followSession();
    void forget();
    void startAfresh();
    void analyseIfChanged();
    void showMessage(const QString& message);
    void showState();

    AnalysisJob* job_;
    AnalysisChoices* choices_;
    FigureView* view_;
    QLabel* readout_;
    QLabel* behind_;
    QProgressBar* progress_;
    QPushButton* cancel_;
    QPushButton* refresh_;
    QPushButton* export_;
    QAction* open_;
    std::shared_ptr<const AnalysisRequest> asked_; // null until the first of this copy
    std::optional<QString> madeWith_;
    bool filesChanged_ = false;
};

} // namespace axon::views
