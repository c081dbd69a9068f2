#pragma once

#include "core/analysis/health.hpp"
#include "views/common/study_dialog.hpp"
#include "views/document/contents.hpp"

class QLabel;
class QProgressBar;

namespace axon {
struct Diagnosis;
}

namespace axon::views {

class CauseSearch;
class Findings;
struct Prescription;

// Finds what ails the open model, shows the remedies that were tried, and applies one.
class CauseDialog : public StudyDialog {
    Q_OBJECT

public:
    CauseDialog(Session& session, QWidget* window);

    static MenuSection menuSection(Session& session, QWidget* window);

    // Comes to the front, and searches unless its results still hold.
    void offer() override;
    void done(int result) override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // What results depend on. It is compared, not counted, so that Undo makes them good again.
    struct Subject {
        Contents contents;
        std::vector<Rule> rules;
        std::vector<std::string> sets;
        std::filesystem::path weights;
        HealthThresholds thresholds;

        bool operator==(const Subject&) const = default;
    };
    struct Applied {
        Subject subject;
        int undoIndex = 0;
        QString news;
        bool wins = true;
    };

    void layOut();
    [[nodiscard]] Subject subject() const;
    [[nodiscard]] Prescription prescription() const;
    void search();
    void stop(const QString& headline, const QString& details);
    void present(const Diagnosis& diagnosis);
    void apply();
    void retrain();
    void showState();

    Session& session_;
    CauseSearch* search_;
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

    Subject searched_;
    QStringList layerNames_; // of the model as it was searched
    bool hasResults_ = false;
    std::optional<Applied> applied_;
};

} // namespace axon::views
