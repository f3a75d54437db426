import { writeDeliveryAck, writeVdaHeader } from "..";

export function vdaFile(changes = {}, records = 1): string {
  const header = { type: "511", version: "02", customer: "FERNHILL", supplier: "QUAYSIDE", date: "2026-03-02" };
  const first = writeVdaHeader({ ...header, previousNumber: "00006", number: "00007", ...changes });
  return first + `${first.slice(0, 2)}201PART-7`.padEnd(128).repeat(records) + `${first.slice(0, 2)}902`.padEnd(128);
}

export const RECORD_SAMPLES = {
  "bic-returns":
    "*HEADER|RETANNV01|41|20260302|5060000000016||Café Fernhill||\r\n*DETAIL||Tide Tables||B00|3||||9781900000017\r\n*EOF\r\n",
  "uniform-order": "BEG*00*RE*771**20260302~\r\nN1*BT*K204*92*3~\r\nPO1*1*4*EA*****UP*012345678905~\r\nCTT*1*4~\r\n",
  "uniform-ack": "V1.0,771,AE,1,S9,03/04/26,,Part only\r\n1,DISC,,\r\n",
  "delivery-ack": writeDeliveryAck({
    transactionType: "850",
    orderNumber: "771",
    hubReference: "12-1",
    date: "2026-03-02",
    time: "09:15:00.25",
  }),
  vda: vdaFile(),
  "cps-billing":
    "Order,Effective Date,CLI,Interface,Order Type,Transaction Type,Price\r\n00000771,22-03-2026,01632960001,DS,Setup,Order Complete,2.50\r\n",
};

export const PRINT_SAMPLE =
  "1STOCK REPORT\r\n+_____\r\n0Tide Tables   40\r\n Moss          12\r\n1PAGE TWO\r\n-End\r\n";
