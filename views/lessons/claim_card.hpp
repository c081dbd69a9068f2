#pragma once

#include "views/base/background_job.hpp"
#include "views/lessons/notebook.hpp"

#include <QWidget>

class QBoxLayout;
class QButtonGroup;
class QLabel;
class QProgressBar;
class QPushButton;

namespace axon::views {

class NoteField;

// A claim as the student meets it: the question, their prediction, and then what was measured.
class ClaimCard : public QWidget {
    Q_OBJECT

public:
    // The lesson and the notebook must outlive it.
    ClaimCard(const Lesson& lesson, size_t claim, Notebook& notebook, QWidget* parent);

    // Measures the claim on other threads, from the lesson's model as it is on the disk.
    void check(uint64_t seed, int threads);

signals:
    void checkWanted();
    void showingWanted(size_t claim);
    // There is an outcome to read.
    void concluded();

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    [[nodiscard]] const Claim& claim() const { return lesson_.claims[index_]; }
    void addPrediction(QBoxLayout& layout);
    void addButtons(QBoxLayout& layout);
    void keep();
    void showState();

    const Lesson& lesson_;
    size_t index_;
    Notebook& notebook_;
    Answer answer_;
    QString fault_;
    BackgroundJob check_;
    QButtonGroup* options_;
    NoteField* ownWords_ = nullptr;
    QLabel* verdict_;
    NoteField* notes_ = nullptr;
    QPushButton* checkButton_ = nullptr;
    QPushButton* showButton_ = nullptr;
    QProgressBar* progress_ = nullptr;
};

} // namespace axon::views
