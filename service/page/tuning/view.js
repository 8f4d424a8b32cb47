// The view "Tune a pod". All three answers come from the uploaded file.

import { Card } from "../common/cards.js";
import { byId, replace } from "../common/dom.js";
import { hint } from "../common/parts.js";
import { warningList } from "../common/warnings.js";
import { showPlan } from "./planning.js";
import { showRealTimes } from "./real-times.js";
import { showSlotting } from "./slotting.js";

const QUESTIONS = [
  {
    card: new Card("fit", "Fitting the times to the log"),
    show: showRealTimes,
    offer: "A log of confirmed picks tells how long picking, walking, turning and changing totes really take.",
  },
  {
    card: new Card("plan", "Planning your orders"),
    show: showPlan,
    needsOrders: true,
    offer: "A planner chooses which orders share a batch and the sequence of the stops, and writes the pick list.",
  },
  {
    card: new Card("slot", "Looking for better places"),
    show: showSlotting,
    needsOrders: true,
    offer: "Past orders show which items should trade places, so that the carousels turn less.",
  },
];

function whatIsMissing(upload, { needsOrders, offer }) {
  if (!upload) return `${offer} Drop a file above, or try the example.`;
  if (!upload.hasPod) return "This needs the model “Orders span the pod” and a number of bins.";
  if (needsOrders && !upload.placed)
    return `This needs the orders and places of ${upload.name}. The note beside the file says why they were not read.`;
  return null;
}

function show(study) {
  const { upload, doubts } = study;
  replace(byId("doubts"), warningList(doubts));
  byId("log-settings").hidden = !upload?.hasPod;
  byId("plan-settings").hidden = !upload?.placed;
  for (const question of QUESTIONS) {
    const missing = whatIsMissing(upload, question);
    if (missing) question.card.say(hint(missing));
    else question.show(question.card, study);
  }
}

export const tuningView = { show, cards: QUESTIONS.map(({ card }) => card) };
