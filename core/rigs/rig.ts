export type Rig = {
  readonly kind: 'preset';
  readonly name: string;
  readonly bend: number;
  readonly vertical?: boolean;
};
