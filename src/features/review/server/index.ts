export { remindReviewers } from './announce-reviews.ts';
export { entriesFor, reviewFacts, type ReviewFacts } from './queue.ts';
export { sightOf } from './sight.ts';
export { readStandings, requiresReview } from './standings.ts';
export { digestOf, mayPublish, trailAt } from './trail.ts';
