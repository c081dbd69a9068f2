#pragma once

#include "views/session/study_dialog.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QProgressBar;
class QSpinBox;

namespace axon {
class Sweep;
struct Variation;
} // namespace axon

namespace axon::views {

class ChartPane;
class ChartView;
class CopyAs;
class Exporter;
class ParamsPanel;
class SweepTask;
class VariationFields;

// Sweeps one or two parameters of the open model in the background, shows the results, and opens a setting.
class SweepDialog : public StudyDialog {
    Q_OBJECT

public:
    SweepDialog(Session& session, const ParamsPanel& params, Exporter& exporter, CopyAs& copyAs,
                QWidget* window);

    static QAction* menuEntry(Session& session, const ParamsPanel& params, Exporter& exporter, CopyAs& copyAs,
                              QWidget* window);

    // Comes to the front, with the parameter that is selected in the Parameters panel if that is another one.
    void offer() override;
    void done(int result) override;

private:
    void layOut();
    void followModel();
    void forgetModel();
    void propose();
    // Empty, with the reason shown, if the fields are not sound.
    std::vector<Variation> variations();
    void start();
    void cancel();
    void copyCommand();
    void listChoices();
    void draw();
    void openSetting(size_t setting);
    void initIfDue();
    void tell(const QString& news, bool warns = false);
    void showState();

    Session& session_;
    const ParamsPanel& params_;
    CopyAs& copyAs_;
    SweepTask* task_;
    // In the order of Tab.
    VariationFields* first_;
    QCheckBox* hasSecond_;
    VariationFields* second_;
    QSpinBox* runs_;
    QSpinBox* epochs_;
    QProgressBar* progress_;
    QPushButton* start_;
    QComboBox* kind_;
    QComboBox* outcome_;
    QComboBox* slice_;
    ChartPane* picture_;
    ChartView* chart_;
    QLabel* reading_;
    QLabel* noticeIcon_;
    QLabel* notice_;
    QPushButton* copy_;
    QPushButton* export_;

    QString proposed_; // the selected parameter when it was last taken up
    bool isNewModel_ = true;
    bool isInitDue_ = false;
    bool isStale_ = false;
    std::shared_ptr<const Sweep> listed_; // the sweep that the lists are for
    QString news_;
    bool warns_ = false;
};

} // namespace axon::views
