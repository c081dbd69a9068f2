#pragma once

#include "tests/views/support/workbench.hpp"
#include "views/lessons/lesson_panel.hpp"
#include "views/lessons/step_page.hpp"

class QTextBrowser;

namespace axon::test {

// The window with a lesson in it, worked as a student would.
class Student : public Workbench {
public:
    // Where a link of the step in view lies.
    struct Link {
        QTextBrowser* prose = nullptr;
        int position = 0;
        QString text;
        QString target;
    };

    using Workbench::Workbench;

    views::LessonPanel& pane() { return find<views::LessonPanel>(); }
    // The step in view.
    views::StepPage& page();
    QString pageText();
    std::vector<Link> links();
    Link link(const QString& text);
    // In the text's viewport, after scrolling to it.
    QPoint placeOf(const Link& link);

    void push(const QString& button) { push(pane(), button); }
    void push(const QWidget& within, const QString& button);
    // Returns at once.
    void clickLink(const Link& link);
    // Clicks it, and waits for the script's end.
    void follow(const QString& text);
    bool isPlaying();
    // All of the panel can be seen, and nothing floats over it.
    bool sees(const QString& panel);
};

} // namespace axon::test
