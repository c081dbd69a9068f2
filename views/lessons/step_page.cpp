#include "views/lessons/step_page.hpp"

#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/lessons/claim_card.hpp"
#include "views/lessons/fields.hpp"
#include "views/lessons/prose.hpp"

#include <QScrollBar>

#include <algorithm>
#include <utility>

namespace axon::views {

StepPage::StepPage(const Lesson& lesson, size_t step, Notebook& notebook, QWidget* parent)
    : QScrollArea(parent), lesson_(lesson), step_(step), notebook_(notebook) {
    const Lesson::Step& content = lesson.steps[step];
    setAccessibleName(toQt(content.title));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setBackgroundRole(QPalette::Base);
    auto* sheet = new QWidget;
    sheet->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    column_ = new QVBoxLayout(sheet);
    column_->setContentsMargins(9, 8, 7, 8);
    column_->setSpacing(8);
    setWidget(sheet);

    QString heading = "<h3>" + toQt(content.title).toHtmlEscaped() + "</h3>";
    for (const Lesson::Passage& passage : content.passages) {
        if (const QString html = std::exchange(heading, {}) + toQt(passage.html); !html.isEmpty()) {
            addProse(html);
        }
        if (passage.claim) {
            addClaim(*passage.claim);
        }
    }
    if (step + 1 == lesson.steps.size()) {
        addConclusions();
    }
    column_->addStretch(1);
    connect(&notebook, &Notebook::exhibitsChanged, this, &StepPage::listExhibits);
    listExhibits();
}

QList<QWidget*> StepPage::tabStops() {
    QList<QWidget*> stops = widget()->findChildren<QWidget*>();
    stops.removeIf([](const QWidget* stop) {
        return (stop->focusPolicy() & Qt::TabFocus) == 0 || stop->focusProxy() != nullptr;
    });
    return QList<QWidget*>{this} + stops;
}

void StepPage::whenLaidOut(const std::function<void()>& then) {
    constexpr int layoutMilliseconds = 50;
    QTimer::singleShot(layoutMilliseconds, this, then);
}

void StepPage::showEnd() {
    whenLaidOut([this] { verticalScrollBar()->triggerAction(QAbstractSlider::SliderToMaximum); });
}

void StepPage::addProse(const QString& html) {
    auto* prose = new Prose(lesson_, html, widget());
    column_->addWidget(prose);
    connect(prose, &Prose::linkChosen, this, &StepPage::linkChosen);
    connect(prose, &Prose::reached, this,
            [this, prose](QPoint point) { ensureVisible(0, prose->mapToParent(point).y()); });
}

void StepPage::addClaim(size_t claim) {
    auto* card = new ClaimCard(lesson_, claim, notebook_, widget());
    column_->addWidget(card);
    connect(card, &ClaimCard::checkWanted, this, [this, card] { emit checkWanted(*card); });
    connect(card, &ClaimCard::showingWanted, this, &StepPage::showingWanted);
    connect(card, &ClaimCard::concluded, this, [this, card] {
        whenLaidOut([this, card] {
            // The card goes to the top, so that what follows it comes into sight too.
            const int top = std::max(card->y(), card->geometry().bottom() - viewport()->height());
            verticalScrollBar()->setValue(top - 4);
        });
    });
}

void StepPage::addConclusions() {
    auto* field = new NoteField("conclusions", tr("Your conclusions, for the report"), widget());
    field->setPlainText(notebook_.conclusions());
    column_->addWidget(field);
    connect(field, &NoteField::textChanged, this,
            [this, field] { notebook_.setConclusions(field->toPlainText()); });
}

void StepPage::listExhibits() {
    if (exhibits_ != nullptr) {
        exhibits_->hide();
        exhibits_->deleteLater();
    }
    exhibits_ = new QWidget(widget());
    auto* list = new QVBoxLayout(exhibits_);
    list->setContentsMargins({});
    const std::vector<Exhibit> exhibits = notebook_.exhibits();
    for (size_t index = 0; index < exhibits.size(); ++index) {
        if (stepOf(exhibits[index], lesson_) != step_) {
            continue;
        }
        auto* caption = new Caption(exhibits_);
        caption->setText(tr("In the report: %1").arg(exhibits[index].title));
        caption->setToolTip(plainTooltip(exhibits[index].settings));
        QPushButton* remove = lessonButton("removeExhibit", tr("Remove"), exhibits_);
        connect(remove, &QPushButton::clicked, this, [this, index] {
            std::vector<Exhibit> rest = notebook_.exhibits();
            rest.erase(rest.begin() + static_cast<ptrdiff_t>(index));
            notebook_.setExhibits(rest);
        });
        QBoxLayout* row = makeRow(nullptr, {{caption, 1}, remove});
        list->addLayout(row);
    }
    column_->insertWidget(column_->count() - 1, exhibits_);
    exhibits_->setVisible(list->count() > 0);
}

} // namespace axon::views
