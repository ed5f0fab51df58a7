export { authorize as GET } from "@/lib/oauth/authorize";
