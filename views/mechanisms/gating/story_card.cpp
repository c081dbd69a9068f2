#include "views/mechanisms/gating/story_card.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/mechanisms/gating/sketch.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace axon::views {
namespace {

// The largest size, within bounds, at which the words fit the label.
void fit(QLabel& label, int largest, int smallest) {
    QFont font = label.font();
    for (int size = largest; size >= smallest; --size) {
        font.setPixelSize(size);
        if (QFontMetrics(font).boundingRect(label.rect(), Qt::TextWordWrap, label.text()).height() <=
            label.height()) {
            break;
        }
    }
    label.setFont(font);
}

} // namespace

StoryCard::StoryCard(QAction& back, QWidget* parent)
    : QWidget(parent), heading_(new Caption(this)), sentence_(plainLabel(this, "gatingSentence")),
      aside_(plainLabel(this, "gatingAside")), back_(new QToolButton(this)) {
    heading_->setObjectName("gatingHeading");
    back_->setDefaultAction(&back);
    back_->hide();
    connect(&back, &QAction::enabledChanged, back_, &QWidget::setVisible);
    const int line = fontMetrics().height();
    for (QLabel* label : {sentence_, aside_}) {
        label->setWordWrap(true);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label->setFocusPolicy(Qt::NoFocus);
    }
    heading_->setFixedHeight(line);
    sentence_->setFixedHeight(line * 5 / 2);
    aside_->setFixedHeight(line * 9 / 5 + 1);
    aside_->setAlignment(Qt::AlignVCenter);

    auto* foot = new QHBoxLayout;
    foot->setSpacing(8);
    foot->addWidget(aside_, 1);
    foot->addWidget(back_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 3, 5, 2);
    layout->setSpacing(0);
    layout->addWidget(heading_);
    layout->addWidget(sentence_);
    layout->addLayout(foot);
    setFixedHeight(heading_->height() + sentence_->height() + aside_->height() + 5);
}

void StoryCard::show(const gating::Story& story, bool gated, bool isPast, const QString& warning) {
    kind_ = story.happening ? std::optional(story.happening->kind) : std::nullopt;
    gated_ = gated;
    heading_->setText(isPast ? tr("Looking back · %1").arg(toQt(story.heading)) : toQt(story.heading));
    sentence_->setText(toQt(story.sentence));
    aside_->setText(warning.isEmpty() ? toQt(story.aside) : warning);
    QFont font = aside_->font();
    font.setItalic(!warning.isEmpty());
    aside_->setFont(font);
    layout()->activate();
    fitWords();
    update();
}

void StoryCard::fitWords() {
    const int usual = QFontInfo(font()).pixelSize();
    fit(*sentence_, usual * 5 / 4, usual * 5 / 6);
    fit(*aside_, usual, usual * 3 / 4);
}

void StoryCard::resizeEvent(QResizeEvent* /*event*/) {
    fitWords();
}

void StoryCard::paintEvent(QPaintEvent* /*event*/) {
    const Sketch::Colors colors = Sketch::colorsOf(palette());
    QColor accent = colors.line;
    if (kind_ == gating::Happening::Kind::Decision) {
        accent = gated_ ? colors.go : colors.noGo;
    } else if (kind_) {
        accent = kind_ == gating::Happening::Kind::Burst ? colors.burst : colors.dip;
    }
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(blend(colors.base, accent, 0.11F));
    painter.drawRoundedRect(rect(), 6, 6);
    painter.setClipRect(0, 0, 5, height());
    painter.setBrush(accent);
    painter.drawRoundedRect(rect(), 6, 6);
}

} // namespace axon::views
