#include "views/mechanisms/prediction/prediction_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/mechanisms/prediction/prediction_canvas.hpp"
#include "views/mechanisms/prediction/prediction_numbers.hpp"
#include "views/mechanisms/prediction/wording.hpp"
#include "views/session/time_cursor.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QScrollArea>

#include <algorithm>

namespace axon::views {
namespace {

const std::string predictionProbeName = "prediction";

// Layers that are still there stay chosen.
void offer(QComboBox& chooser, const std::vector<prediction::Predictor>& predictors) {
    QStringList names;
    for (const prediction::Predictor& predictor : predictors) {
        names << toQt(predictor.name);
    }
    QStringList listed;
    for (int row = 0; row < chooser.count(); ++row) {
        listed << chooser.itemText(row);
    }
    if (listed != names) {
        const QString chosen = chooser.currentText();
        chooser.clear();
        chooser.addItems(names);
        chooser.setCurrentText(chosen);
    }
    chooser.setVisible(names.size() > 1);
}

} // namespace

PredictionPanel::PredictionPanel(Session& session)
    : Panel(session, "prediction", tr("Prediction")), heading_(new Caption(this)), layers_(new QComboBox(this)),
      sentence_(plainLabel(this, "predictionSentence")), canvas_(new PredictionCanvas),
      numbers_(new PredictionNumbers(this)) {
    heading_->setObjectName("predictionHeading");
    layers_->setObjectName("predictionLayer");
    layers_->setAccessibleName(tr("Predicting layer"));
    layers_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    layers_->setMinimumContentsLength(9);
    layers_->hide();
    sentence_->setWordWrap(true);
    sentence_->setAlignment(Qt::AlignTop);
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* scroll = new QScrollArea(this);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setWidget(canvas_);
    auto* head = new QHBoxLayout;
    head->addWidget(heading_, 1);
    head->addWidget(layers_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(2);
    layout->addLayout(head);
    layout->addWidget(sentence_);
    layout->addWidget(scroll, 1);

    connect(layers_, &QComboBox::activated, this, &PredictionPanel::refresh);
    connect(canvas_, &PredictionCanvas::clicked, this, &PredictionPanel::follow);
    connect(&session, &Session::opened, this, &PredictionPanel::attach);
    connect(&session, &Session::replaced, this, &PredictionPanel::attach);
}

QAbstractItemModel* PredictionPanel::numbers() const {
    return numbers_;
}

bool PredictionPanel::suits(const Model& model) {
    return prediction::hasPredictor(model);
}

// The probe stays while the panel is out of sight, so that the letters so far are there when it comes back.
void PredictionPanel::attach() {
    session().setProbe(predictionProbeName,
                       suits(session().outline().model) ? prediction::makeProbe() : nullptr);
}

void PredictionPanel::follow(const PredictionSpot& spot) {
    if (spot.unit) {
        session().pick({layer_, *spot.unit});
    } else if (spot.moment) {
        pauseRun(session());
        if (session().frame()->history.contains(*spot.moment)) {
            rewindTo(session(), *spot.moment);
        } else {
            refusedAt_ = session().frame()->shown.elapsedCycles;
            refresh();
        }
    }
}

void PredictionPanel::showFrame(const Frame& frame) {
    auto moment = frame.reading<prediction::Moment>(predictionProbeName);
    if (!moment || moment->guesses.empty()) {
        canvas_->show(nullptr, 0);
        numbers_->show(nullptr, 0);
        heading_->clear();
        sentence_->clear();
        return;
    }
    offer(*layers_, moment->setting->predictors);
    const auto predictor = static_cast<size_t>(std::max(0, layers_->currentIndex()));
    layer_ = moment->setting->predictors[predictor].layer;
    if (refusedAt_ != frame.shown.elapsedCycles) {
        refusedAt_.reset();
    }
    const QString heading = predictionHeading(*moment);
    heading_->setText(showsThePast(frame) ? tr("Looking back · %1").arg(heading) : heading);
    // Always as high, or the picture would jump.
    sentence_->setFixedHeight(2 * sentence_->fontMetrics().lineSpacing() + 2);
    sentence_->setText(refusedAt_
                           ? tr("That trial is no longer kept. Steps, and runs at a set speed, keep more.")
                           : predictionSentence(*moment, predictor));
    canvas_->setAccessibleDescription(sentence_->text());
    numbers_->show(moment, predictor);
    canvas_->show(std::move(moment), predictor);
}

} // namespace axon::views
