import { LeaveOneIn } from '#core/linalg/elimination.ts';
import type { Matrix } from '#core/linalg/matrix.ts';
import { expEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Members } from './members.ts';
import { LARGEST_LOG_VARIANCE, type Shrinkage } from './shrinkage.ts';

/** For each member. Most fall in the spike, and they cost little beside integrating the other members out. */
const PROPOSALS = 4;

/**
 * Switches members on and off: each variance is proposed from its prior, with every member integrated out, so
 * one move can leave the spike at zero.
 */
export class Switching {
  private readonly members: Members;
  private readonly others: LeaveOneIn;
  /** Each member's proposals, in logs and as they are. */
  private readonly logProposals: Float64Array;
  private readonly proposals: Float64Array;
  private readonly groups: { shrinkage: Shrinkage; logProposals: Float64Array; scratch: Float64Array }[];

  /** `moments` will hold the weighted cross-products of the response and the members' regressors, in that order. */
  constructor(members: Members, moments: Matrix) {
    this.members = members;
    this.others = new LeaveOneIn(moments);
    this.logProposals = vector(PROPOSALS * members.e.length);
    this.proposals = vector(PROPOSALS * members.e.length);
    this.groups = members.hierarchies.map(({ shrinkage }) => {
      const { first, count } = shrinkage.group;
      const own = (all: Float64Array): Float64Array =>
        all.subarray(PROPOSALS * first, PROPOSALS * (first + count));
      return { shrinkage, logProposals: own(this.logProposals), scratch: own(this.proposals) };
    });
  }

  run(rng: Rng): void {
    for (const { shrinkage, logProposals, scratch } of this.groups)
      shrinkage.fillFromPrior(rng, logProposals, scratch);
    expEach(this.proposals, this.logProposals);
    expEach(this.others.variances, this.members.logVariance);
    this.others.run((member, information, score) => this.drawVariance(rng, member, information, score));
  }

  /** The square of a variance's likelihood is exp(fit) / gain, where gain = 1 + v M and fit = J² v / gain. */
  private drawVariance(rng: Rng, member: number, information: number, score: number): void {
    const { logProposals, proposals, members } = this;
    const { variances } = this.others;
    if (!members.shrinkage[member]) return;
    let gain = 1 + variances[member] * information;
    let fit = (score * score * variances[member]) / gain;
    for (let at = PROPOSALS * member; at < PROPOSALS * (member + 1); at++) {
      if (logProposals[at] > LARGEST_LOG_VARIANCE) continue;
      const newGain = 1 + proposals[at] * information;
      const newFit = (score * score * proposals[at]) / newGain;
      const u = rng.uniform();
      if (!(u * u * newGain < gain * Math.exp(newFit - fit))) continue;
      members.logVariance[member] = logProposals[at];
      variances[member] = proposals[at];
      gain = newGain;
      fit = newFit;
    }
  }
}
