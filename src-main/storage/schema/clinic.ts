export const clinicSchema = ``;
