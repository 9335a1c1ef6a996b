/** Resources that nets bid for, wires or input pins: how many use each, and what the next user would pay. */
export class Market {
  readonly users: Int32Array;
  /** What past shortages have added to a resource's base price of 1. */
  readonly history: Float32Array;
  readonly price: Float32Array;
  /** Users beyond the first, over all resources. */
  excess = 0;
  /** The factor on the price by the number of users; the last entry serves for any more. */
  private surcharge = Float32Array.of(1);

  constructor(size: number) {
    this.users = new Int32Array(size);
    this.history = new Float32Array(size);
    this.price = new Float32Array(size).fill(1);
  }

  private reprice(resource: number): void {
    const { surcharge } = this;
    this.price[resource] =
      (1 + this.history[resource]) * surcharge[Math.min(this.users[resource], surcharge.length - 1)];
  }

  take(resource: number): void {
    if (this.users[resource]++ > 0) this.excess++;
    this.reprice(resource);
  }

  /** Returns the price that the user no longer pays. */
  release(resource: number): number {
    if (--this.users[resource] > 0) this.excess--;
    this.reprice(resource);
    return this.price[resource];
  }

  setSurcharge(factor: (users: number) => number): void {
    this.surcharge = Float32Array.from({ length: 128 }, (_, users) => factor(users));
    for (let resource = 0; resource < this.price.length; resource++) this.reprice(resource);
  }

  /** Lets history fade by the factor `memory`, and raises it by `step` for each user too many. */
  remember(step: number, memory: number): void {
    const { history, users } = this;
    for (let resource = 0; resource < users.length; resource++) {
      if (users[resource] < 2 && history[resource] === 0) continue;
      history[resource] = history[resource] * memory + step * Math.max(0, users[resource] - 1);
      this.reprice(resource);
    }
  }
}
