#include "views/lessons/claim_card.hpp"

#include "core/lessons/checking.hpp"
#include "core/model/model_file.hpp"
#include "views/base/layouts.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/lessons/fields.hpp"
#include "views/lessons/script_words.hpp"
#include "views/lessons/verdict.hpp"

#include <QButtonGroup>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QRadioButton>

namespace axon::views {
namespace {

// A radio button's own text does not wrap.
class OptionLabel : public QLabel {
public:
    OptionLabel(const QString& text, QAbstractButton& button) : QLabel(button.parentWidget()), button_(button) {
        setTextFormat(Qt::PlainText);
        setText(text);
        setWordWrap(true);
        setMinimumWidth(1); // a long word must not widen the page
    }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton) {
            button_.click();
        }
    }

private:
    QAbstractButton& button_;
};

} // namespace

ClaimCard::ClaimCard(const Lesson& lesson, size_t claim, Notebook& notebook, QWidget* parent)
    : QWidget(parent), lesson_(lesson), index_(claim), notebook_(notebook),
      answer_(notebook.answer(lesson, claim)), options_(new QButtonGroup(this)),
      verdict_(wrappingLabel(this, "verdict")) {
    setObjectName(QString("claim%1").arg(claim));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(11, 8, 8, 8);
    addPrediction(*layout);
    verdict_->setTextFormat(Qt::RichText);
    verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    layout->addWidget(verdict_);
    addButtons(*layout);
    notes_ = new NoteField("claimNotes", tr("Why? Your notes go into the report."), this);
    notes_->setPlainText(answer_.notes);
    layout->addWidget(notes_);
    connect(notes_, &NoteField::textChanged, this, [this] {
        answer_.notes = notes_->toPlainText();
        keep();
    });
    check_.showProgressIn(*progress_);
    connect(&check_, &BackgroundJob::ended, this, [this](const QString& failure) {
        fault_ = failure;
        showState();
    });
    showState();
}

void ClaimCard::addPrediction(QBoxLayout& layout) {
    const bool asks = !claim().question.empty();
    QLabel* question = wrappingLabel(this, "question");
    question->setText(asks ? toQt(claim().question) : tr("A claim to check"));
    QFont bold;
    bold.setBold(true);
    question->setFont(bold);
    layout.addWidget(question);
    for (const std::string& option : claim().options) {
        const QString text = toQt(option);
        auto* button = new QRadioButton(this);
        letSpacePress(*button);
        button->setAccessibleName(text);
        button->setChecked(text == answer_.prediction);
        options_->addButton(button);
        auto* row = new QHBoxLayout;
        row->setSpacing(5);
        row->addWidget(button, 0, Qt::AlignTop);
        row->addWidget(new OptionLabel(text, *button), 1);
        layout.addLayout(row);
        connect(button, &QRadioButton::toggled, this, [this, text](bool isChosen) {
            if (isChosen) {
                answer_.prediction = text;
                keep();
            }
        });
    }
    if (asks && claim().options.empty()) {
        ownWords_ = new NoteField("prediction", tr("Your prediction"), this);
        ownWords_->setPlainText(answer_.prediction);
        layout.addWidget(ownWords_);
        connect(ownWords_, &NoteField::textChanged, this, [this] {
            answer_.prediction = ownWords_->toPlainText();
            keep();
        });
    }
}

void ClaimCard::addButtons(QBoxLayout& layout) {
    checkButton_ = lessonButton("checkClaim", {}, this);
    showButton_ = lessonButton("showClaim", tr("Show me"), this);
    showButton_->setToolTip(
        plainTooltip(tr("Start afresh in the window, and:") + '\n' + inWords(claim().script)));
    progress_ = new QProgressBar(this);
    progress_->setAccessibleName(tr("Measuring"));
    progress_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QBoxLayout* row = makeRow(nullptr, {checkButton_, showButton_, {progress_, 1}, emptyRoom});
    layout.addLayout(row);
    connect(checkButton_, &QPushButton::clicked, this, [this] {
        if (check_.isRunning()) {
            check_.cancel();
            showState();
        } else {
            emit checkWanted();
        }
    });
    connect(showButton_, &QPushButton::clicked, this, [this] { emit showingWanted(index_); });
}

void ClaimCard::check(uint64_t seed, int threads) {
    fault_.clear();
    progress_->setValue(0);
    check_.launch(
        [this, asked = claim(), model = lesson_.model, seed, threads](const BackgroundJob::Context& job) {
            const auto findings =
                checkClaims({asked}, {readModel(model), {.seed = seed, .threads = threads}}, job.proceed);
            return [this, finding = findings.value().front(), seed] {
                recordFinding(answer_, claim(), finding, seed);
                keep();
                emit concluded();
            };
        });
    showState();
}

void ClaimCard::keep() {
    notebook_.setAnswer(lesson_, index_, answer_);
    showState();
}

void ClaimCard::showState() {
    const bool isBusy = check_.isRunning();
    const bool isFixed = isBusy || answer_.isChecked;
    for (QAbstractButton* option : options_->buttons()) {
        option->setEnabled(!isFixed || option->isChecked());
    }
    if (ownWords_ != nullptr && ownWords_->isReadOnly() != isFixed) {
        ownWords_->setReadOnly(isFixed);
    }
    const bool mayCheck = isFixed || claim().question.empty() || !answer_.prediction.trimmed().isEmpty();
    checkButton_->setEnabled(mayCheck);
    checkButton_->setText(isBusy ? tr("Cancel") : (answer_.isChecked ? tr("Check again") : tr("Check")));
    checkButton_->setToolTip(mayCheck
                                 ? tr("Measure it on a fresh copy of the model's file, with the seed in use")
                                 : tr("Predict first"));
    progress_->setVisible(isBusy);
    showButton_->setVisible(answer_.isChecked && !isBusy);
    notes_->setVisible(answer_.isChecked || !answer_.notes.isEmpty() || notes_->hasFocus());

    QString html;
    if (!fault_.isEmpty()) {
        html = QString("<span style=\"color:%1\">%2</span>")
                   .arg(errorColor(palette()).name(),
                        tr("It could not be measured. %1").arg(fault_).toHtmlEscaped());
    } else if (answer_.isChecked) {
        html = verdictHtml(claim(), answer_, palette());
    } else if (claim().question.empty()) {
        html = toQt(claim().statement).toHtmlEscaped();
    }
    verdict_->setText(html);
    verdict_->setVisible(!html.isEmpty());
}

void ClaimCard::paintEvent(QPaintEvent* /*event*/) {
    const QColor accent = seriesColor(0, palette());
    QPainter painter(this);
    painter.fillRect(rect(), blend(palette().color(QPalette::Base), accent, 0.08F));
    painter.fillRect(0, 0, 3, height(), accent);
}

void ClaimCard::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && notes_ != nullptr) {
        showState();
    }
}

} // namespace axon::views
