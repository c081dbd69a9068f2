#pragma once

#include "views/lessons/lesson_source.hpp"
#include "views/lessons/lesson_views.hpp"
#include "views/session/panel.hpp"

class QComboBox;
class QLabel;
class QMenu;
class QProgressBar;
class QPushButton;
class QStackedLayout;

namespace axon::views {

class Notebook;
class ScriptPlayer;
class StepPage;

// The open model's lesson, a step at a time.
class LessonPanel : public Panel {
    Q_OBJECT

public:
    // It keeps a reference to `views`.
    LessonPanel(Session& session, ModelOpener& opener, const LessonViews& views);
    ~LessonPanel() override;

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    // Null if there is none or it is faulty.
    [[nodiscard]] const Lesson* lesson() const { return lesson_.get(); }
    [[nodiscard]] QSize minimumSizeHint() const override;

protected:
    void showFrame(const Frame& /*frame*/) override {}

private:
    void makeActions();
    QLayout* makeHead();
    QLayout* makeFoot();
    void takeLesson();
    void dropPages();
    void showLesson();
    void goTo(int step);
    void chooseWorkspace();
    StepPage* makePage(size_t step);
    void showProgress();
    void showClaim(size_t claim);
    void listSources();
    void askToStartOver();

    ModelOpener& opener_;
    const LessonViews& views_;
    ScriptPlayer* player_;
    LessonSource source_;
    std::filesystem::path file_; // that the notebook belongs to
    std::shared_ptr<const Lesson> lesson_;
    std::unique_ptr<Notebook> notebook_;
    std::vector<StepPage*> pages_; // null until first shown
    QString activity_;

    QAction* saveReport_ = nullptr;
    QAction* startOver_ = nullptr;
    QMenu* addPicture_ = nullptr;
    QComboBox* steps_ = nullptr;
    QPushButton* report_ = nullptr;
    QProgressBar* progress_ = nullptr;
    QStackedLayout* stack_ = nullptr;
    QLabel* fault_ = nullptr;
    QPushButton* back_ = nullptr;
    QLabel* status_ = nullptr;
    QPushButton* next_ = nullptr;
};

} // namespace axon::views
