#pragma once

#include "core/analysis/health.hpp"
#include "core/document/contents.hpp"
#include "views/session/study_dialog.hpp"

class QLabel;
class QProgressBar;

namespace axon {
struct Diagnosis;
}

namespace axon::views {

class BackgroundJob;
class Exporter;
class Findings;
class HealthMonitor;
struct ProposedRules;

// Diagnoses the open model, shows the remedies that were tried, and applies one.
class CauseDialog : public StudyDialog {
    Q_OBJECT

public:
    CauseDialog(Session& session, const HealthMonitor& monitor, Exporter& exporter, QWidget* window);

    static QAction* menuEntry(Session& session, const HealthMonitor& monitor, Exporter& exporter,
                              QWidget* window);

    // Comes to the front, and searches unless its results still hold.
    void offer() override;
    void done(int result) override;

private:
    // What results depend on. It is compared, not counted, so that Undo makes them good again.
    struct SearchInputs {
        Contents contents;
        std::vector<Rule> rules;
        std::vector<std::string> sets;
        std::filesystem::path weights;
        HealthThresholds thresholds;

        bool operator==(const SearchInputs&) const = default;
    };
    struct Applied {
        SearchInputs inputs;
        int undoIndex = 0;
        QString news;
        bool wins = true;
    };

    void layOut();
    [[nodiscard]] SearchInputs inputs() const;
    [[nodiscard]] ProposedRules proposed() const;
    void search();
    void stop(const QString& headline, const QString& details);
    void present(const Diagnosis& diagnosis);
    void apply();
    void retrain();
    void showState();

    Session& session_;
    const HealthMonitor& monitor_;
    BackgroundJob* search_;
    QLabel* headline_;
    QLabel* details_;
    QProgressBar* progress_;
    Findings* findings_;
    QLabel* noticeIcon_;
    QLabel* notice_;
    QPushButton* cancel_;
    QPushButton* again_;
    QPushButton* copy_;
    QPushButton* export_;
    QPushButton* apply_;
    QPushButton* undo_;
    QPushButton* retrain_;

    SearchInputs searched_;
    QStringList layerNames_; // of the model as it was searched
    bool hasResults_ = false;
    std::optional<Applied> applied_;
};

} // namespace axon::views
