#pragma once

#include "core/mechanisms/gating/story.hpp"

#include <QWidget>

class QAction;
class QLabel;
class QToolButton;

namespace axon::views {

// The sentence of the last event. Its height does not change with its words, so the picture below stays still.
class StoryCard : public QWidget {
public:
    // `back` gets a button, which shows while it is enabled.
    StoryCard(QAction& back, QWidget* parent);

    // A `warning` takes the place of the story's aside.
    void show(const gating::Story& story, bool gated, bool isPast, const QString& warning);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitWords();

    QLabel* heading_;
    QLabel* sentence_;
    QLabel* aside_;
    QToolButton* back_;
    std::optional<gating::Happening::Kind> kind_;
    bool gated_ = false;
};

} // namespace axon::views
